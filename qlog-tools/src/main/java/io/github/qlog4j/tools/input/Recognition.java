package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.JsonValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells from its first bytes what a file is, and finds records that come after a program's other output. */
final class Recognition {
    private static final Set<String> VERSION_KEYS = Set.of("qlog_version", "file_schema");
    private static final Set<String> RECORD_KEYS = Set.of("trace", "time", "data");

    /** How a file holds its events. */
    enum Form {
        CONTAINED,
        SEQUENCE,
        LSQUIC_LOG
    }

    private Recognition() {}

    /** Leaves the cursor where reading begins, which for a contained file is its start. */
    static Form formAt(Cursor cursor) throws IOException {
        cursor.holdStart();
        boolean sequence = cursor.peek(0) == Cursor.SEPARATOR;
        if (cursor.next() < 0) {
            throw new Refusal("the file is empty, or ends before its first record");
        }
        boolean array = cursor.take('[');
        boolean object = cursor.take('{');
        try {
            Map<String, Object> seen = new HashMap<>();
            while (object && !cursor.take('}')) {
                String key = cursor.key();
                if (!array && Records.namesTraces(key, seen)) {
                    return Form.CONTAINED;
                }
                sequence |= VERSION_KEYS.contains(key) || (array && RECORD_KEYS.contains(key));
                if (key.equals("constants") && !sequence) {
                    refuseNetLog(JsonValues.object(cursor.read()));
                } else if (cursor.peek(0) == '{' || cursor.peek(0) == '[') {
                    cursor.pass();
                } else {
                    seen.put(key, cursor.read());
                }
            }
        } catch (Damage damage) {
            // What came before it decides.
        } finally {
            cursor.rewind();
        }
        Form form = sequence ? Form.SEQUENCE : skipOtherText(cursor);
        if (form == null) {
            throw new Refusal("not a qlog file: it "
                    + (object ? "has no qlog_version, file_schema or traces" : "does not start with a JSON object")
                    + ", and no record follows");
        }
        return form;
    }

    private static void refuseNetLog(Map<String, Object> constants) throws Refusal {
        if (constants.containsKey("logEventTypes") || constants.containsKey("logSourceType")) {
            throw new Refusal("not a qlog file but a Chrome netlog; qvis can open it");
        }
    }

    /**
     * Also for the tail of a file, which starts in the middle of a record. A zero byte ends the search, as no text has
     * one.
     */
    private static @Nullable Form skipOtherText(Cursor cursor) throws IOException {
        cursor.next();
        long start = cursor.offset();
        boolean atLineStart = true;
        for (int next; (next = cursor.peek(0)) > 0; cursor.skip(1)) {
            if (atLineStart && LsquicLog.lineHasEvent(cursor)) {
                return Form.LSQUIC_LOG;
            }
            if ((next == Cursor.SEPARATOR && cursor.peek(1) == '{')
                    || (atLineStart && Records.unmistakableStartsAt(cursor))) {
                if (cursor.offset() > start) {
                    cursor.report(1, 0, "skipped " + cursor.offset() + " bytes of other text before the first record");
                }
                return Form.SEQUENCE;
            }
            atLineStart = next == '\n';
        }
        return null;
    }
}
