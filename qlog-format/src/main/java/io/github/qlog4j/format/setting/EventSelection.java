package io.github.qlog4j.format.setting;

import io.github.qlog4j.api.internal.Registry;
import io.github.qlog4j.format.record.EventTable;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Chooses events by names or globs, for {@code QLOG_EVENTS} and for the tools. */
public record EventSelection(List<Glob> globs) {
    public static final EventSelection ALL = new EventSelection(List.of());

    /** One word of a selection, without its sign. */
    public record Glob(String word, boolean leavesOut, Pattern pattern) {
        private static Glob of(String signed) {
            String word = signed.replaceFirst("^[-+]", "");
            String regex =
                    Pattern.quote(word).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q");
            return new Glob(
                    word,
                    signed.startsWith("-"),
                    Pattern.compile(word.contains(":") ? regex : "(.*:)?" + regex, Pattern.CASE_INSENSITIVE));
        }

        public boolean matchesAny(List<String> names) {
            return names.stream().anyMatch(pattern.asMatchPredicate());
        }
    }

    /** Takes any name, since another stack's file may hold any. */
    public static EventSelection of(String text) {
        return new EventSelection(Arrays.stream(text.split("[\\s,;]+", -1))
                .filter(word -> !word.isEmpty())
                .map(Glob::of)
                .toList());
    }

    /** Refuses a word that no event of this writer could match. */
    public static EventSelection parse(String text) {
        EventSelection selection = of(text);
        List<String> standard = standardNames();
        for (Glob glob : selection.globs) {
            if (!glob.matchesAny(standard) && !mayBeCustom(glob.word)) {
                throw new IllegalArgumentException("event names or globs such as quic:packet_*, with - in front to "
                        + "leave out, and custom events with their namespace; \"" + glob.word + "\" matches no event");
            }
        }
        return selection;
    }

    /** Whether the event that has these names in the three schemas is chosen. */
    public boolean keeps(List<String> names) {
        boolean kept = globs.stream().allMatch(Glob::leavesOut);
        for (Glob glob : globs) {
            if (glob.matchesAny(names)) {
                if (glob.leavesOut) {
                    return false;
                }
                kept = true;
            }
        }
        return kept;
    }

    /** The words that match neither a standard event nor a custom one that is registered by now. */
    public List<String> wordsWithoutEvent() {
        List<String> standard = standardNames();
        List<String> custom = Registry.eventNames();
        return globs.stream()
                .filter(glob -> !glob.matchesAny(standard) && !glob.matchesAny(custom))
                .map(Glob::word)
                .distinct()
                .toList();
    }

    private static List<String> standardNames() {
        return IntStream.range(0, EventTable.CUSTOM)
                .mapToObj(EventTable::namesOf)
                .flatMap(List::stream)
                .toList();
    }

    /** An unknown namespace may be that of a custom event, which need not be registered yet. */
    private static boolean mayBeCustom(String word) {
        return word.matches("[\\w.~*?-]*:[\\w.:~*?-]*")
                && !Registry.belongsToDrafts(word.substring(0, word.indexOf(':')));
    }
}
