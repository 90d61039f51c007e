package io.github.qlog4j.bench.script;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.SerializedString;
import io.github.qlog4j.api.quic.DataLocation;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.script.Occurrence.Fate;
import io.github.qlog4j.bench.script.Occurrence.Metrics;
import io.github.qlog4j.bench.script.Occurrence.Moved;
import io.github.qlog4j.bench.script.Occurrence.PacketEvent;
import io.github.qlog4j.bench.script.Occurrence.Place;
import io.github.qlog4j.bench.script.ScriptedFrame.AckFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.Range;
import io.github.qlog4j.bench.script.ScriptedFrame.StreamFrame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The script of a JSON-SEQ trace from any stack. Every event is kept; a field that a script has no place for is not.
 */
public final class Recorded {
    private static final JsonFactory JSON = new JsonFactory();

    private final Script script = new Script();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private final Map<String, Place> places = new HashMap<>();

    private Recorded() {}

    /** Reads a file, plain or compressed as its suffix says. */
    public static Recorded read(Path file) {
        Recorded recorded = new Recorded();
        try (InputStream in = DirectoryContents.unpack(file);
                JsonParser parser = JSON.createParser(withoutSeparators(in.readAllBytes()))) {
            recorded.readRecords(parser);
        } catch (JsonProcessingException e) {
            throw new BenchmarkFailure(
                    file + " is not JSON-SEQ after " + recorded.script.size() + " events: " + e.getOriginalMessage(),
                    e);
        } catch (NoSuchFileException e) {
            throw new BenchmarkFailure(file + " does not exist", e);
        } catch (IOException e) {
            throw new BenchmarkFailure(file + " cannot be read: " + e, e);
        }
        if (recorded.script.size() == 0) {
            throw new BenchmarkFailure(file + " has no event after its header. It must be JSON-SEQ (.sqlog).");
        }
        return recorded;
    }

    public Script script() {
        return script;
    }

    /** How often each field was left out, by event and path. */
    public Map<String, Integer> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    /** Jackson's own option to skip them misses some. */
    private static byte[] withoutSeparators(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0x1e) {
                bytes[i] = ' ';
            }
        }
        return bytes;
    }

    private void readRecords(JsonParser parser) throws IOException {
        UnreadFields header = new UnreadFields(parser.nextToken() == null ? null : UnreadFields.parse(parser));
        boolean deltas = header.text("trace.common_fields.time_format").matches("delta|relative_to_previous_event");
        long previous = 0;
        while (parser.nextToken() != null) {
            if (!(UnreadFields.parse(parser) instanceof Map<?, ?> event && event.get("name") instanceof String name)) {
                throw new JsonParseException(parser, "the next record has no name");
            }
            long time = UnreadFields.nanosOf(event.get("time"));
            long pause = script.size() == 0 ? 0 : Math.max(0, deltas ? time : time - previous);
            previous = Math.max(previous, time);
            UnreadFields data = new UnreadFields(event.get("data"));
            script.add(pause, event(name, data));
            noteRest(name, data);
        }
    }

    private Occurrence event(String name, UnreadFields data) {
        return switch (name.substring(name.indexOf(':') + 1)) {
            case "packet_sent" -> packet(Fate.SENT, data);
            case "packet_received" -> packet(Fate.RECEIVED, data);
            case "packet_lost" -> packet(Fate.LOST, data);
            case "metrics_updated", "recovery_metrics_updated" ->
                new Metrics(
                        data.nanos("min_rtt"),
                        data.nanos("smoothed_rtt"),
                        data.nanos("latest_rtt"),
                        data.nanos("rtt_variance"),
                        data.count("pto_count"),
                        data.count("congestion_window"),
                        data.count("bytes_in_flight"),
                        data.count("ssthresh"));
            case "data_moved", "stream_data_moved" ->
                new Moved(
                        Math.max(0, data.count("stream_id")),
                        Math.max(0, data.count("offset")),
                        Math.max(0, data.count("length", "raw.length")),
                        place(data.text("from")),
                        place(data.text("to")));
            default -> RareCalls.event(name, data);
        };
    }

    private PacketEvent packet(Fate fate, UnreadFields data) {
        return new PacketEvent(
                fate,
                ApiNames.constant(PacketType.values(), data.text("header.packet_type", "packet_type"))
                        .orElse(PacketType.UNKNOWN),
                data.count("header.packet_number"),
                fate == Fate.LOST ? ABSENT : data.count("raw.length"),
                fate == Fate.LOST ? ABSENT : data.count("raw.payload_length"),
                data.list("frames").stream()
                        .map(frame -> frame(new UnreadFields(frame)))
                        .toList());
    }

    private ScriptedFrame frame(UnreadFields fields) {
        String type = fields.text("frame_type");
        ScriptedFrame frame = switch (type) {
            case "stream" ->
                new StreamFrame(
                        Math.max(0, fields.count("stream_id")),
                        Math.max(0, fields.count("offset")),
                        Math.max(0, fields.count("length", "raw.payload_length", "raw.length")),
                        Objects.equals(fields.take("fin"), true));
            case "ack" ->
                new AckFrame(
                        fields.nanos("ack_delay"),
                        fields.list("acked_ranges").stream()
                                .map(Recorded::range)
                                .toList());
            default -> RareCalls.frame(type, fields);
        };
        noteRest(type + " frame", fields);
        return frame;
    }

    private static Range range(Object json) {
        List<?> ends = json instanceof List<?> list && !list.isEmpty() ? list : List.of(json);
        return new Range(UnreadFields.countOf(ends.get(0)), UnreadFields.countOf(ends.get(ends.size() - 1)));
    }

    private Place place(String word) {
        return places.computeIfAbsent(
                word,
                key -> ApiNames.constant(DataLocation.values(), word)
                        .map(Place::of)
                        .orElseGet(() -> new Place(new SerializedString(word), null, RareCalls.name(word))));
    }

    private void noteRest(String owner, UnreadFields fields) {
        fields.paths().forEach(path -> leftOut.merge(owner + " " + path, 1, Integer::sum));
    }
}
