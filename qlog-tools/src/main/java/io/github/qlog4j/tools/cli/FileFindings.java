package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.schema.Findings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The findings in one file: each kind once, with its first place and how often it came. */
final class FileFindings implements Findings {
    private static final int MAX_KINDS = 200;

    private final String file;
    private final Map<String, Kind> errors = new LinkedHashMap<>();
    private final Map<String, Kind> notes = new LinkedHashMap<>();
    private @Nullable QlogEvent event;
    private long events;

    private static final class Kind {
        final String first;
        long count;

        Kind(String first) {
            this.first = first;
        }

        @Override
        public String toString() {
            return count == 1 ? first : first + " (and " + (count - 1) + " more)";
        }
    }

    FileFindings(String file) {
        this.file = file;
    }

    String file() {
        return file;
    }

    void atHeader() {
        event = null;
    }

    void at(QlogEvent current) {
        event = current;
        events++;
    }

    long events() {
        return events;
    }

    void unreadable(QlogWarning warning) {
        if (warning.line() == 0) {
            // A segment's, which names its own file.
            count(errors, warning.toString(), warning.toString().replaceFirst("^" + Pattern.quote(file + ": "), ""));
            return;
        }
        count(
                errors,
                "at " + warning.offset(),
                "line " + warning.line() + " (byte " + warning.offset() + "): " + warning.message());
    }

    @Override
    public void error(String place, String problem) {
        add(errors, place, problem);
    }

    @Override
    public void note(String place, String remark) {
        add(notes, place, remark);
    }

    private void add(Map<String, Kind> kinds, String place, String text) {
        int value = text.indexOf(", but is ");
        String key =
                (event == null ? "" : event.name()) + " " + place + " " + (value < 0 ? text : text.substring(0, value));
        Kind known = kinds.get(key);
        if (known != null) {
            known.count++;
            return;
        }
        String record =
                event == null ? "header" : "line " + event.line() + ", event " + events + " (" + event.name() + ")";
        count(kinds, key, record + (place.isEmpty() ? " " : ": " + place + " ") + text);
    }

    private void count(Map<String, Kind> kinds, String key, String first) {
        boolean room = kinds.size() < MAX_KINDS;
        kinds.computeIfAbsent(
                        room ? key : "", k -> new Kind(file + ": " + first + (room ? "" : "; others are only counted")))
                .count++;
    }

    long errorCount() {
        return errors.values().stream().mapToLong(kind -> kind.count).sum();
    }

    long noteCount() {
        return notes.values().stream().mapToLong(kind -> kind.count).sum();
    }

    List<String> errors() {
        return errors.values().stream().map(Kind::toString).toList();
    }

    List<String> notes() {
        return notes.values().stream().map(Kind::toString).toList();
    }
}
