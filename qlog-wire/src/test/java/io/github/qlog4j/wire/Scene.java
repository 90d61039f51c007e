package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Schema;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A decoder with a real agent behind it, and a clock that the test moves. Both ends are given the same datagrams. */
final class Scene implements AutoCloseable {
    static final InetSocketAddress SERVER = address(1, 443);
    static final InetSocketAddress CLIENT = address(2, 50_000);

    final Qlog qlog;
    final Path directory;
    final SocketDecoder socket = new SocketDecoder();
    final List<FollowedConnection> followed = new ArrayList<>();
    InetSocketAddress client = CLIENT;
    long now = 1_000_000_000;

    Scene(Path directory) {
        this(directory, agent -> agent);
    }

    Scene(Path directory, UnaryOperator<QlogWriter> tuning) {
        this.directory = directory;
        qlog = tuning.apply(QlogWriter.builder()
                        .directory(directory)
                        .schema(Schema.DRAFT_13)
                        .overflow(Overflow.BLOCK)
                        .clocks(() -> now, InstantSource.system()))
                .start();
    }

    static InetSocketAddress address(int host, int port) {
        try {
            return new InetSocketAddress(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, (byte) host}), port);
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }

    void waitMillis(long millis) {
        now += millis * 1_000_000;
    }

    /** Through the server's socket. */
    void pass(Sent... datagrams) {
        for (Sent datagram : datagrams) {
            if (datagram.byClient()) {
                socket.received(datagram.bytes(), datagram.bytes().length, SERVER, client, now);
                socket.endOfRead();
            } else {
                socket.sent(datagram.bytes(), datagram.bytes().length, SERVER, client, now);
            }
        }
    }

    /** As a stack does that makes a connection for the datagram, and works out its secrets. */
    FollowedConnection accept(Sent first, List<String> keyLog) {
        socket.received(first.bytes(), first.bytes().length, SERVER, client, now);
        FollowedConnection connection = follow(socket.takeAttempt(), VantagePoint.SERVER, keyLog);
        socket.endOfRead();
        return connection;
    }

    FollowedConnection follow(Attempt attempt, VantagePoint vantagePoint, List<String> keyLog) {
        FollowedConnection connection = socket.follow(attempt, qlog, attempt.openTrace(qlog, vantagePoint));
        followed.add(connection);
        keyLog.forEach(line -> connection.addSecret(line, now));
        return connection;
    }

    /** As a stack does that answers the datagram without making a connection. */
    void refuse(Sent first, Sent answer) {
        socket.received(first.bytes(), first.bytes().length, SERVER, client, now);
        pass(answer);
        socket.endOfRead();
    }

    /** A whole handshake through the server's socket. */
    FollowedConnection establish(ScriptedConnection script) {
        FollowedConnection connection = accept(script.clientHello(), script.keyLog());
        pass(script.serverHello(), script.clientFinished(), script.handshakeDone());
        return connection;
    }

    CaptureDecoder.Summary decodeCapture(VantagePoint vantagePoint, List<String> keyLog, List<Sent> datagrams) {
        KeyLog keys = new KeyLog();
        keyLog.forEach(keys::add);
        CaptureDecoder decoder = new CaptureDecoder(qlog, vantagePoint, keys);
        for (Sent datagram : datagrams) {
            boolean up = datagram.byClient();
            decoder.add(datagram.bytes(), 0, datagram.bytes().length, up ? client : SERVER, up ? SERVER : client, now);
        }
        return decoder.finish();
    }

    /** Ends the scene, and reads its one trace. */
    QlogFile trace() {
        close();
        return QlogFile.only(directory);
    }

    QlogFile traceOf(ScriptedConnection script) {
        close();
        return QlogFile.read(directory.resolve(Wire.hexOf(script.odcid) + "_server.sqlog"));
    }

    @Override
    public void close() {
        followed.forEach(connection -> connection.close(now));
        followed.clear();
        qlog.close();
    }

    /** The packet events, such as "received 1RTT 3 ping" or "dropped 1RTT duplicate". */
    static List<String> packets(QlogFile trace) {
        List<String> packets = new ArrayList<>();
        for (JsonObject event : trace.events()) {
            String name = event.get("name").getAsString();
            JsonObject data = event.getAsJsonObject("data");
            if (name.contains(":packet_")) {
                JsonObject header = data.getAsJsonObject("header");
                List<JsonElement> words = new ArrayList<>(
                        Arrays.asList(header.get("packet_type"), header.get("packet_number"), data.get("trigger")));
                if (data.has("frames")) {
                    data.getAsJsonArray("frames")
                            .forEach(frame -> words.add(frame.getAsJsonObject().get("frame_type")));
                }
                packets.add(name.replaceFirst(".*_", "")
                        + words.stream()
                                .filter(Objects::nonNull)
                                .map(word -> " " + word.getAsString())
                                .collect(Collectors.joining()));
            }
        }
        return packets;
    }

    /** Those after the six of {@link #establish}. */
    static List<String> laterPackets(QlogFile trace) {
        List<String> packets = packets(trace);
        assertEquals("sent 1RTT 0 handshake_done", packets.get(5));
        return packets.subList(6, packets.size());
    }

    static List<String> warnings(QlogFile trace) {
        return trace.data("warning").stream()
                .map(data -> data.get("message").getAsString())
                .toList();
    }
}
