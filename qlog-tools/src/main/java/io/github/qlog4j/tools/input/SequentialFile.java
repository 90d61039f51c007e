package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.JsonValues;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A header and then events: JSON-SEQ, NDJSON, or one array of the same. Another header starts another trace. */
final class SequentialFile implements RecordSource {
    private final Cursor cursor;
    private final RecordList records;
    private final Deque<Entry> ahead = new ArrayDeque<>();
    private boolean started;
    private long separators;

    SequentialFile(Cursor cursor) throws IOException {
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
        Map<String, Object> file = JsonValues.object(first.value());
        boolean isOneTrace = FirstDraft.isVersionOf(file) && file.get("events") instanceof List;
        boolean hasTrace = isOneTrace || file.get("trace") instanceof Map;
        Map<String, Object> trace = isOneTrace ? file : JsonValues.object(file.remove("trace"));
        if (isOneTrace) {
            file = new LinkedHashMap<>(Map.of("qlog_version", "0.1"));
            FirstDraft.modernise(trace);
        }
        if (trace.get("events") instanceof List) {
            JsonValues.array(trace.remove("events")).stream()
                    .filter(Objects::nonNull)
                    .forEach(event -> ahead.add(new Entry(event, first.line(), first.offset())));
        }
        if (ahead.isEmpty()
                && (!hasTrace
                        || JsonValues.holdsEvents(file)
                        || JsonValues.holdsEvents(trace)
                        || file.containsKey("traces")
                        || trace.containsKey("events"))) {
            refuseUnlessEventsFollow(file, trace, hasTrace);
        }
        return Header.withEvents(file, trace);
    }

    private void refuseUnlessEventsFollow(Map<String, Object> file, Map<String, Object> trace, boolean hasTrace)
            throws IOException {
        Entry next = take();
        if (next == null || isHeader(next) || file.containsKey("events") || file.containsKey("traces")) {
            Layouts.refuseEventsIn(file);
            Layouts.refuseEventsIn(trace);
        }
        if (next != null) {
            ahead.add(next);
        } else if (!hasTrace) {
            throw Layouts.unknown("it has neither a trace nor events");
        }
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
        if (!ahead.isEmpty()) {
            return ahead.remove();
        }
        Entry entry = records.next(true);
        while (entry != null && isOtherOutput(entry)) {
            cursor.report(entry.line(), entry.offset(), "skipped JSON that is no qlog record");
            entry = records.next(true);
        }
        return entry;
    }

    /** A program's own log may be JSON with a time and a name too, but it has no separator. */
    private boolean isOtherOutput(Entry entry) {
        boolean lacksSeparator = separators > 0 && separators == cursor.separators();
        separators = cursor.separators();
        return lacksSeparator && entry.value() instanceof Map<?, ?> record && !Records.isUnmistakable(record);
    }

    private static boolean isHeader(Entry entry) {
        return entry.value() instanceof Map<?, ?> record && Records.isHeader(record);
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
