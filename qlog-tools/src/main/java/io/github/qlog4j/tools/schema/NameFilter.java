package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.setting.EventSelection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Applies a selection as in {@code QLOG_EVENTS} to the names of any draft, and notes the words that look mistyped. */
public final class NameFilter {
    private final EventSelection selection;
    private final List<EventSelection.Glob> unmatched;
    private final Map<String, Boolean> decided = new HashMap<>();

    public NameFilter(String globs) {
        selection = EventSelection.of(globs);
        unmatched = new ArrayList<>(selection.globs());
        List<String> declared = EventNames.declared();
        unmatched.removeIf(glob -> glob.matchesAny(declared));
    }

    public boolean keeps(String name) {
        // Only known names are remembered: a file may hold any number of others.
        List<String> spellings = EventNames.spellings(name);
        return spellings.size() == 1 ? decide(spellings) : decided.computeIfAbsent(name, key -> decide(spellings));
    }

    /** The words that match neither a standard event nor any that was asked about. */
    public List<String> unmatched() {
        return unmatched.stream().map(EventSelection.Glob::word).toList();
    }

    private boolean decide(List<String> spellings) {
        unmatched.removeIf(glob -> glob.matchesAny(spellings));
        return selection.keeps(spellings);
    }
}
