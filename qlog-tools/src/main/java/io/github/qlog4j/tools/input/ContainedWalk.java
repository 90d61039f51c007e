package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.input.RecordSource.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over {@code {"traces":[{"events":[...]}]}}, which meets each field where the file has it. */
final class ContainedWalk implements Closeable {
    private static final Set<String> TRACE_KEYS = Set.of(
            "title",
            "description",
            "vantage_point",
            "common_fields",
            "configuration",
            "event_fields",
            "events",
            "event_schemas",
            "error_description",
            "uri");
    private static final Set<String> FILE_KEYS =
            Set.of("title", "description", "summary", "qlog_version", "qlog_format", "file_schema");

    /** The fields of the file that were met so far. */
    final Map<String, Object> file = new LinkedHashMap<>();

    private final Cursor cursor;
    private final RecordList events;
    private Map<String, Object> trace = new LinkedHashMap<>();
    private Place place = Place.START;
    private boolean lateFields;

    private enum Place {
        START,
        TRACES,
        EVENTS,
        END
    }

    ContainedWalk(Cursor cursor) {
        this.cursor = cursor;
        events = new RecordList(cursor, this::eventsEndHere);
    }

    boolean isAtEvents() {
        return place == Place.EVENTS;
    }

    /** Whether any trace so far had fields after its events. */
    boolean metLateFields() {
        return lateFields;
    }

    /** The fields of the next trace that precede its events. The same map gets the others later. */
    @Nullable
    Map<String, Object> nextTrace() throws IOException {
        finishTrace();
        if (place == Place.START) {
            cursor.take('{');
            place = readFields(file, key -> Records.namesTraces(key, file)) ? Place.TRACES : Place.END;
            if (place == Place.END) {
                Layouts.refuseHiddenEvents(file);
            }
        }
        while (place == Place.TRACES) {
            if (cursor.take('{')) {
                trace = new LinkedHashMap<>();
                if (readFields(trace, "events"::equals)) {
                    place = Place.EVENTS;
                } else {
                    Layouts.refuseHiddenEvents(trace);
                    if (place != Place.END && !trace.containsKey("error_description")) {
                        cursor.report("a trace has no list of events");
                    }
                }
                return trace;
            }
            if (cursor.take(']')) {
                finishFile();
            } else if (cursor.next() < 0) {
                endEarly();
            } else {
                cursor.report("skipped text that is no trace");
                do {
                    cursor.skip(1);
                } while (cursor.peek(0) >= 0 && !opensTrace(0));
            }
        }
        return null;
    }

    @Nullable
    Entry nextEntry(boolean wanted) throws IOException {
        if (place != Place.EVENTS) {
            return null;
        }
        Entry entry = events.next(wanted);
        if (entry == null && cursor.take(']')) {
            place = Place.TRACES;
            int before = trace.size();
            readFields(trace, key -> false);
            lateFields |= trace.size() > before;
        } else if (entry == null) {
            endEarly();
        }
        return entry;
    }

    void finishTrace() throws IOException {
        while (place == Place.EVENTS) {
            nextEntry(false);
        }
    }

    private void finishFile() throws IOException {
        readFields(file, key -> false);
        if (place != Place.END && cursor.next() >= 0) {
            cursor.report("skipped text after the end of the qlog");
        }
        place = Place.END;
    }

    private void endEarly() {
        cursor.report("the file ends before its closing brackets");
        place = Place.END;
    }

    /** Reads up to the end of an object, or into the array that has a wanted name, and says which. */
    private boolean readFields(Map<String, Object> fields, Predicate<String> wanted) throws IOException {
        long start = cursor.offset();
        while (!cursor.take('}')) {
            if (cursor.next() < 0) {
                endEarly();
                return false;
            }
            try {
                String key = cursor.key();
                if (wanted.test(key) && cursor.take('[')) {
                    return true;
                }
                fields.put(key, cursor.read());
            } catch (Damage damage) {
                cursor.report("skipped a damaged field of the header: " + damage.getMessage());
                skipToField();
                start = cursor.offset();
            }
            if (cursor.offset() - start > Limits.RECORD_BYTES) {
                throw new Refusal("a header is above the limit of " + Limits.RECORD_MIB + " MiB");
            }
        }
        return false;
    }

    private void skipToField() throws IOException {
        while (cursor.peek(0) >= 0) {
            cursor.skip(1);
            String word = cursor.wordAt(0);
            if (TRACE_KEYS.contains(word) || FILE_KEYS.contains(word) || word.equals("traces")) {
                return;
            }
        }
    }

    /** Whether what follows the bracket at the cursor is what follows a trace's events. */
    private boolean eventsEndHere(boolean afterDamage) throws IOException {
        int at = afterComma(1);
        if (cursor.peek(at) == '"') {
            return !afterDamage || TRACE_KEYS.contains(cursor.wordAt(at));
        }
        if (cursor.peek(at) != '}') {
            return cursor.peek(at) < 0;
        }
        at = afterComma(at + 1);
        if (cursor.peek(at) == ']') {
            at = afterComma(at + 1);
            return !afterDamage
                    || FILE_KEYS.contains(cursor.wordAt(at))
                    || (cursor.peek(at) == '}' && cursor.peek(cursor.afterSpace(at + 1)) < 0);
        }
        return cursor.peek(at) < 0 || opensTrace(at) || (!afterDamage && cursor.peek(at) == '{');
    }

    private boolean opensTrace(int ahead) throws IOException {
        return cursor.peek(ahead) == '{' && TRACE_KEYS.contains(cursor.wordAt(cursor.afterSpace(ahead + 1)));
    }

    private int afterComma(int ahead) throws IOException {
        int at = cursor.afterSpace(ahead);
        return cursor.peek(at) == ',' ? cursor.afterSpace(at + 1) : at;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
