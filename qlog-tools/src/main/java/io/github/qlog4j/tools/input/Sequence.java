package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.Values;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A header and then events: JSON-SEQ, NDJSON, or one array of the same. Another header starts another trace. */
final class Sequence implements Framing {
    private final Cursor cursor;
    private final RecordList records;
    private final Deque<Entry> ahead = new ArrayDeque<>();
    private boolean started;

    Sequence(Cursor cursor) throws IOException {
        this.cursor = cursor;
        boolean inArray = cursor.take('[');
        records = new RecordList(cursor, afterDamage -> inArray && cursor.peek(cursor.afterSpace(1)) < 0);
    }

    @Override
    public @Nullable Header nextTrace() throws IOException {
        Entry first = started ? skipToHeader() : take();
        if (first == null) {
            if (!started) {
                throw new Refusal("holds no whole qlog record");
            }
            return null;
        }
        started = true;
        if (!isHeader(first)) {
            if (!Records.isEvent(first.value())) {
                throw new Refusal("not a qlog file: its first record is neither a header nor an event");
            }
            cursor.report(first.line(), first.offset(), "the header is missing");
            ahead.add(first);
            return new Header(new LinkedHashMap<>(), new LinkedHashMap<>());
        }
        Map<String, Object> file = Values.object(first.value());
        Map<String, Object> trace = Values.object(file.remove("trace"));
        Values.array(trace.remove("events")).stream()
                .filter(Objects::nonNull)
                .forEach(event -> ahead.add(new Entry(event, first.line(), first.offset())));
        return Header.withEvents(file, trace);
    }

    private @Nullable Entry skipToHeader() throws IOException {
        Entry entry = take();
        while (entry != null && !isHeader(entry)) {
            entry = take();
        }
        return entry;
    }

    @Override
    public @Nullable Entry nextEntry() throws IOException {
        Entry entry = take();
        if (entry != null && isHeader(entry)) {
            ahead.addFirst(entry);
            return null;
        }
        return entry;
    }

    private @Nullable Entry take() throws IOException {
        return ahead.isEmpty() ? records.next(true) : ahead.remove();
    }

    private static boolean isHeader(Entry entry) {
        return entry.value() instanceof Map<?, ?> record && Records.isHeader(record);
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
