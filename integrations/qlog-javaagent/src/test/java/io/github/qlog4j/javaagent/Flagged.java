package io.github.qlog4j.javaagent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.PacketLines;
import java.nio.file.Path;
import java.util.List;

/** What the tests of the built jar share. */
final class Flagged {
    static final String FLAG = "-javaagent:"
            + Path.of("target", "qlog-javaagent-" + System.getProperty("qlog4j.test.version") + ".jar")
                    .toAbsolutePath();

    private Flagged() {}

    /** A JVM of this JDK or the newer one, which starts quickly. */
    static Child java(boolean newer, List<String> words) {
        Path home = newer ? Outside.newerJdk() : Path.of(System.getProperty("java.home"));
        return Child.of(words)
                .through(home.resolve("bin/java").toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    }

    /**
     * Asserts that a trace has packets, a request with its response, the peer's SETTINGS and a close, and no warning.
     */
    static void assertWhole(QlogFile trace) {
        boolean isServer = trace.trace().get("vantage_point").toString().contains("server");
        assertTrue(PacketLines.of(trace, "sent").toString().contains("1RTT"));
        assertTrue(
                trace.data(isServer ? "frame_parsed" : "frame_created")
                        .toString()
                        .contains("/bytes/"),
                "the request");
        assertTrue(
                trace.data(isServer ? "frame_created" : "frame_parsed")
                        .toString()
                        .contains(":status"),
                "the response");
        assertEquals(1, settingsIn(trace.data("frame_parsed")), "the peer's SETTINGS");
        assertEquals(1, trace.data("connection_closed").size());
        assertEquals(List.of(), trace.data("warning"));
    }

    static long settingsIn(List<JsonObject> frameEvents) {
        return frameEvents.stream()
                .filter(event -> event.getAsJsonObject("frame")
                        .get("frame_type")
                        .getAsString()
                        .equals("settings"))
                .count();
    }

    /** The lines that the Java agent printed, without their first words. */
    static List<String> announcements(String output) {
        String start = "qlog4j " + System.getProperty("qlog4j.test.version") + ": ";
        return output.lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }
}
