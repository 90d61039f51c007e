package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.JsonValues;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** lsquic's debug log, among whose lines are the events of all its connections, as one trace of qlog 0.1. */
final class LsquicLog implements RecordSource {
    private static final Pattern PREFIX = Pattern.compile("\\[QUIC:([0-9A-Fa-f]*)\\] qlog: (?=\\[)");
    private static final List<String> COLUMNS = List.of("time", "category", "type", "trigger", "data");
    private static final int LONGEST_PREFIX = 128;

    private final Cursor cursor;
    private boolean started;

    /** The cursor is at the start of a line. */
    LsquicLog(Cursor cursor) {
        this.cursor = cursor;
    }

    static boolean lineHasEvent(Cursor cursor) throws IOException {
        return PREFIX.matcher(cursor.restOfLine(LONGEST_PREFIX)).find();
    }

    @Override
    public @Nullable Header nextTrace() {
        if (started) {
            return null;
        }
        started = true;
        Map<String, Object> trace = new LinkedHashMap<>(Map.of("connectionid", ""));
        FirstDraft.modernise(trace);
        return new Header(new LinkedHashMap<>(Map.of("qlog_version", "0.1")), trace);
    }

    @Override
    public @Nullable Entry nextEntry() throws IOException {
        for (; cursor.peek(0) >= 0; cursor.skipLine()) {
            Matcher prefix = PREFIX.matcher(cursor.restOfLine(LONGEST_PREFIX));
            if (prefix.find()) {
                cursor.skip(prefix.end());
                long line = cursor.line();
                long offset = cursor.offset();
                try {
                    return new Entry(event(prefix.group(1), JsonValues.array(cursor.read())), line, offset);
                } catch (Damage damage) {
                    cursor.report("skipped a damaged record: " + damage.getMessage());
                }
            }
        }
        return null;
    }

    private static Map<String, Object> event(String connectionId, List<Object> row) {
        Map<String, Object> event = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(row.size(), COLUMNS.size()); i++) {
            event.put(COLUMNS.get(i), row.get(i));
        }
        event.put("group_id", connectionId.toLowerCase(Locale.ROOT));
        return event;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
