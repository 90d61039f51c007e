package io.github.qlog4j.writer.config;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.writer.record.EventTable;
import io.github.qlog4j.writer.record.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The event names and globs of {@code QLOG_EVENTS}. */
public record EventSelection(List<Pattern> kept, List<Pattern> leftOut) {
    static final EventSelection ALL = new EventSelection(List.of(), List.of());

    public static EventSelection parse(String text) {
        List<Pattern> kept = new ArrayList<>();
        List<Pattern> leftOut = new ArrayList<>();
        for (String word : text.toLowerCase(Locale.ROOT).split("[\\s,;]+", -1)) {
            if (!word.isEmpty()) {
                (word.startsWith("-") ? leftOut : kept).add(glob(word.replaceFirst("^[-+]", "")));
            }
        }
        return new EventSelection(kept, leftOut);
    }

    /** Whether the event that has these names in the three schemas is logged. */
    public boolean keeps(List<String> names) {
        return (kept.isEmpty() || kept.stream().anyMatch(glob -> matches(glob, names)))
                && leftOut.stream().noneMatch(glob -> matches(glob, names));
    }

    private static Pattern glob(String word) {
        String regex = word.replace(".", "\\.").replaceAll("\\*+", ".*").replace('?', '.');
        if (word.matches("[\\w.:~*?-]+")) {
            Pattern glob = Pattern.compile(word.contains(":") ? regex : "(.*:)?" + regex, Pattern.CASE_INSENSITIVE);
            List<String> standard = Arrays.stream(EventType.values())
                    .flatMap(type -> EventTable.namesOf((int) Words.of(type)).stream())
                    .toList();
            // An unknown namespace may be that of a custom event, which need not be registered yet.
            String namespace = word.substring(0, word.indexOf(':') + 1);
            if (matches(glob, standard) || standard.stream().noneMatch(name -> name.startsWith(namespace))) {
                return glob;
            }
        }
        throw new IllegalArgumentException("event names or globs such as quic:packet_*, with - in front to leave out, "
                + "and custom events with their namespace; \"" + word + "\" matches no event");
    }

    private static boolean matches(Pattern glob, List<String> names) {
        return names.stream().anyMatch(name -> glob.matcher(name).matches());
    }
}
