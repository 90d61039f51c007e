package io.github.qlog4j.testing.quic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The HTTP/3 client of ngtcp2, against a server on loopback. */
public final class Gtlsclient {
    private Gtlsclient() {}

    /** Fetches {@code /bytes/SIZE} into the directory, checks its size, and returns what the client printed. */
    public static String fetch(int port, String odcid, int size, Path downloads, String... options) {
        List<String> command = new ArrayList<>(List.of(
                Outside.command("gtlsclient"),
                "--exit-on-all-streams-close",
                "--no-quic-dump",
                "--no-http-dump",
                "--dcid=" + odcid,
                "--download=" + downloads,
                InetAddress.getLoopbackAddress().getHostAddress(),
                Integer.toString(port),
                "https://localhost:" + port + "/bytes/" + size));
        command.addAll(1, List.of(options));
        Child.Result result = Child.of(command).run();
        assertEquals(0, result.status(), result.output());
        assertEquals(size, downloads.resolve(Integer.toString(size)).toFile().length(), result.output());
        return result.output();
    }

    /** The same, and returns the client's own qlog. */
    public static QlogFile fetchAndLog(int port, String odcid, int size, Path downloads, String... options) {
        Path log = downloads.resolve("client.sqlog");
        fetch(
                port,
                odcid,
                size,
                downloads,
                Stream.concat(Stream.of("--quiet", "--qlog-file=" + log), Stream.of(options))
                        .toArray(String[]::new));
        return QlogFile.read(log);
    }

    /**
     * Asserts that the server's trace has each packet that the client read, and has read nothing that the client did
     * not send. Of the client's packets with data, it must have every one.
     */
    public static void assertAgrees(QlogFile client, QlogFile server) {
        List<String> read = PacketLines.of(client, "received");
        List<String> sent = PacketLines.of(client, "sent");
        assertTrue(read.stream().anyMatch(packet -> packet.contains(" stream(0 0 ")), "the client read a response");
        assertEquals(List.of(), PacketLines.without(read, PacketLines.of(server, "sent")));
        assertEquals(List.of(), PacketLines.without(PacketLines.of(server, "received"), sent));
        assertEquals(
                List.of(),
                PacketLines.without(sent, PacketLines.of(server, "received")).stream()
                        .filter(packet -> packet.contains(" stream("))
                        .toList());
    }
}
