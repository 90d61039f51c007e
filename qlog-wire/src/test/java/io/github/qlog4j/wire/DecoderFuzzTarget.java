package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Plays an input as a script of packets. Random bytes would never pass authentication, so it protects most of them
 * itself, and they reach the readers of frames, TLS and ACKs. The first byte picks the version, the cipher and the
 * decoder; each step is then a byte for its kind, a byte for its length, and its content.
 */
public final class DecoderFuzzTarget {
    private static final int KINDS = 8;
    private static final List<String> FINDINGS = new CopyOnWriteArrayList<>();
    private static final Qlog QLOG = QlogWriter.builder()
            .sink(() ->
                    piece -> check(StandardCharsets.UTF_8.decode(piece.bytes()).toString()))
            .overflow(Overflow.BLOCK)
            .start();

    private DecoderFuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        ScriptedConnection script = new ScriptedConnection(1);
        script.version = (input[0] & 1) == 0 ? Protection.V1 : Protection.V2;
        script.suite = (input[0] & 2) == 0 ? Protection.AES_128 : Protection.CHACHA20;
        script.client.id = (input[0] & 4) == 0 ? script.client.id : new byte[0];
        List<Sent> datagrams = new ArrayList<>(List.of(script.client.initial(Wire.ping(), new byte[1200])));
        for (ByteBuffer steps = ByteBuffer.wrap(input, 1, input.length - 1); steps.remaining() > 1; ) {
            int kind = steps.get() & 0xff;
            byte[] content = new byte[Math.min(steps.get() & 0xff, steps.remaining())];
            steps.get(content);
            datagrams.addAll(step(script, kind, content));
        }
        if ((input[0] & 8) == 0) {
            throughSocket(script, datagrams);
        } else {
            asCapture(script, datagrams, (input[0] & 16) == 0 ? VantagePoint.SERVER : VantagePoint.CLIENT);
        }
        assertTrue(QLOG.flush(Duration.ofSeconds(30)));
        List<String> found = List.copyOf(FINDINGS);
        FINDINGS.clear();
        assertEquals(List.of(), found);
    }

    static List<byte[]> seeds() {
        byte[] parameters = Wire.hex("0a0105 0b0119 040480010000 1108000000016b3343cf 0c00 0f02aabb 2001ff");
        byte[] frames =
                Wire.hex("0e020003aabbcc 1801000401020304" + "07".repeat(16) + "1900 0702aabb 1a0102030405060708");
        byte[] steps = Wire.join(
                Wire.hex("05"), Wire.sized(1, parameters),
                Wire.hex("02"), Wire.sized(1, frames),
                Wire.hex("0b"), Wire.sized(1, frames),
                Wire.hex("0b0101 0b0101 0b0101 0600 03"), Wire.sized(1, Wire.hex("02 04 05 01 00 01 00")),
                Wire.hex("04"), Wire.sized(1, Wire.hex("c000000001 00 00 00 18" + "aa".repeat(24))),
                Wire.hex("0b"), Wire.sized(1, Wire.hex("1c 0a 06 02 6e6f")));
        byte[] hello =
                Wire.hex("06 00 3a 01000036 0303" + "00".repeat(33) + "00021301 0100 000b 0039 0007 0a0105 0f02aabb");
        List<byte[]> seeds = new ArrayList<>();
        for (int choice : List.of(0, 3, 4, 8, 13, 26)) {
            seeds.add(Wire.join(Wire.number(choice, 1), steps));
            seeds.add(Wire.join(Wire.number(choice, 1), Wire.hex("0702aabb 00"), Wire.sized(1, hello), steps));
        }
        return seeds;
    }

    private static List<Sent> step(ScriptedConnection script, int kind, byte[] content) {
        boolean byClient = (kind & KINDS) == 0;
        ScriptedConnection.End end = byClient ? script.client : script.server;
        byte[] frames = content.length == 0 ? Wire.ping() : content;
        return switch (kind % KINDS) {
            case 0 -> List.of(end.initial(frames));
            case 1 -> List.of(end.handshake(frames));
            case 2 -> List.of(script.client.zeroRtt(frames));
            case 3 -> List.of(end.oneRtt(frames));
            case 4 ->
                List.of(
                        new Sent(byClient, content),
                        end.oneRtt(Wire.ping()),
                        end.handshake(Wire.ping()).and(new Sent(byClient, content)));
            case 5 -> {
                script.client.parameters = content;
                script.server.parameters = content;
                yield script.handshake();
            }
            case 6 -> {
                end.updateKeys();
                end.nextNumber += (long) content.length * content.length * content.length;
                yield List.of();
            }
            default ->
                List.of(content.length == 0 ? script.statelessReset() : script.retry(Wire.hex("0102030405"), content));
        };
    }

    private static void throughSocket(ScriptedConnection script, List<Sent> datagrams) {
        SocketDecoder decoder = new SocketDecoder();
        long time = System.nanoTime();
        byte[] first = datagrams.get(0).bytes();
        decoder.received(first, first.length, Scene.SERVER, Scene.CLIENT, time);
        Attempt attempt = decoder.takeAttempt();
        try (Trace trace = attempt.openTrace(QLOG, VantagePoint.SERVER)) {
            FollowedConnection connection = decoder.follow(attempt, QLOG, trace);
            connection.tellStreamStartsTo((id, offset, bytes, at, length) ->
                    System.arraycopy(bytes, at, new byte[StreamStartListener.MAX_BYTES], offset, length));
            for (String line : script.keyLog()) {
                connection.addSecret(line, time);
            }
            for (Sent datagram : datagrams.subList(1, datagrams.size())) {
                time += 3_000_000;
                if (datagram.byClient()) {
                    decoder.received(datagram.bytes(), datagram.bytes().length, Scene.SERVER, Scene.CLIENT, time);
                } else {
                    decoder.sent(datagram.bytes(), datagram.bytes().length, Scene.SERVER, Scene.CLIENT, time);
                }
            }
            connection.close(time);
        }
        assertFalse(decoder.needs((byte) 0x40), "a closed connection leaves no route");
    }

    private static void asCapture(ScriptedConnection script, List<Sent> datagrams, VantagePoint vantagePoint) {
        KeyLog keys = new KeyLog();
        script.keyLog().forEach(keys::add);
        CaptureDecoder decoder = new CaptureDecoder(QLOG, vantagePoint, keys);
        long time = System.nanoTime();
        for (Sent datagram : datagrams) {
            time += 3_000_000;
            boolean up = datagram.byClient();
            decoder.add(
                    datagram.bytes(),
                    0,
                    datagram.bytes().length,
                    up ? Scene.CLIENT : Scene.SERVER,
                    up ? Scene.SERVER : Scene.CLIENT,
                    time);
        }
        decoder.finish();
    }

    /** The decoder catches its own faults, so they show only in the trace. */
    private static void check(String json) {
        for (String line : json.lines().toList()) {
            try {
                JsonObject event = StrictJson.parse(line.substring(1)).getAsJsonObject();
                boolean isWarning = String.valueOf(event.get("name")).contains("warning");
                assertFalse(isWarning && (line.contains("the decoder failed") || line.contains("invalid_event")));
            } catch (RuntimeException | AssertionError e) {
                FINDINGS.add(line);
            }
        }
    }
}
