package io.github.qlog4j.tools.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Chooses events by names or globs, as {@code QLOG_EVENTS} does. */
public final class NameFilter {
    private final List<Pattern> kept = new ArrayList<>();
    private final List<Pattern> leftOut = new ArrayList<>();
    private final Map<String, Boolean> decided = new HashMap<>();

    public NameFilter(List<String> globs) {
        for (String item : globs) {
            boolean minus = item.strip().startsWith("-");
            String glob = item.strip().substring(minus ? 1 : 0);
            String quoted = Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
            String namespace = glob.contains(":") ? "" : "(.*:)?";
            (minus ? leftOut : kept).add(Pattern.compile(namespace + quoted, Pattern.CASE_INSENSITIVE));
        }
    }

    public boolean keeps(String name) {
        // Only known names are remembered: a file may hold any number of others.
        List<String> spellings = EventNames.spellings(name);
        return spellings.size() == 1 ? decide(spellings) : decided.computeIfAbsent(name, key -> decide(spellings));
    }

    private boolean decide(List<String> spellings) {
        return (kept.isEmpty() || matches(kept, spellings)) && !matches(leftOut, spellings);
    }

    private static boolean matches(List<Pattern> globs, List<String> spellings) {
        return globs.stream().anyMatch(glob -> spellings.stream().anyMatch(glob.asMatchPredicate()));
    }
}
