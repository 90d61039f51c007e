package io.github.qlog4j.tools.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.qlog4j.tools.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * The events of a connection for the page, in compressed chunks that it unpacks only when it needs them. A chunk's
 * first line has the marks of its packets as a flat JSON array of kind, time and number. Each other line has an
 * event's time, a space and its JSON. So that they compress well, a time is the microseconds since the
 * mark or the line before, and a number is the step from the last of its kind.
 */
final class EventLog {
    private static final int CHUNK_BYTES = 1 << 20;

    private final Room room;
    private final List<byte[]> chunks = new ArrayList<>();
    private final List<Object> index = new ArrayList<>();
    private final ByteArrayOutputStream lines = new ByteArrayOutputStream();
    private final ByteArrayOutputStream event = new ByteArrayOutputStream();
    private final JsonGenerator json;
    private final List<Object> marks = new ArrayList<>();
    private final Map<String, Long> lastNumbers = new HashMap<>();
    private long lastMarkMicros;
    private long lastEventMicros;
    private double from = Double.POSITIVE_INFINITY;
    private double to = Double.NEGATIVE_INFINITY;
    private long leftOut;

    /** What the connections of one page have left for their events. */
    static final class Room {
        private static final int MAX_BYTES = 64 << 20;

        private long bytes = MAX_BYTES;
    }

    EventLog(Room room) {
        this.room = room;
        try {
            json = Json.generator(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes the event's JSON before anything in it is changed; {@link #endEvent} gives its time. */
    void beginEvent(Map<String, Object> fields) {
        if (room.bytes > 0) {
            try {
                Json.write(json, fields);
                json.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void mark(String kind, double time, long packetNumber) {
        if (event.size() > 0) {
            Long before = lastNumbers.put(kind, packetNumber);
            Collections.addAll(
                    marks, kind, toMicros(time) - lastMarkMicros, packetNumber - (before == null ? 0 : before));
            lastMarkMicros = toMicros(time);
        }
    }

    void endEvent(double time) {
        if (event.size() == 0) {
            leftOut++;
            return;
        }
        from = Math.min(from, time);
        to = Math.max(to, time);
        lines.writeBytes(("\n" + (toMicros(time) - lastEventMicros) + " ").getBytes(StandardCharsets.US_ASCII));
        lastEventMicros = toMicros(time);
        lines.writeBytes(event.toByteArray());
        event.reset();
        if (lines.size() >= CHUNK_BYTES) {
            closeChunk();
        }
    }

    /** Each in Base64. No event may follow. */
    List<byte[]> chunks() {
        closeChunk();
        return chunks;
    }

    /** The earliest and the latest time of each chunk. No event may follow. */
    List<Object> index() {
        closeChunk();
        return index;
    }

    long leftOut() {
        return leftOut;
    }

    private void closeChunk() {
        if (lines.size() == 0) {
            return;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(5);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            out.write(Json.text(marks).getBytes(StandardCharsets.UTF_8));
            lines.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        chunks.add(Base64.getEncoder().encode(packed.toByteArray()));
        room.bytes -= chunks.get(chunks.size() - 1).length;
        index.add(Arrays.asList(Json.rounded(from, 3), Json.rounded(to, 3)));
        lines.reset();
        marks.clear();
        lastNumbers.clear();
        lastMarkMicros = 0;
        lastEventMicros = 0;
        from = Double.POSITIVE_INFINITY;
        to = Double.NEGATIVE_INFINITY;
    }

    private static long toMicros(double millis) {
        return Math.round(millis * 1000);
    }
}
