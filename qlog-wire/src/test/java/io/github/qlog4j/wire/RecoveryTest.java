package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.Wire;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Losses, RTTs and bytes in flight against values worked out from RFC 9002. */
class RecoveryTest {
    private final ScriptedConnection script = new ScriptedConnection(1);
    private Scene scene;

    /** The handshake gives two RTT samples of 100 ms, and leaves packet 0, of 29 bytes, in flight. */
    @BeforeEach
    void establish(@TempDir Path directory) {
        scene = new Scene(directory);
        scene.accept(script.clientHello(), script.keyLog());
        scene.pass(script.serverHello());
        scene.waitMillis(100);
        scene.pass(script.clientFinished(), script.handshakeDone());
    }

    @AfterEach
    void stop() {
        scene.close();
    }

    @Test
    void aPacketIsLostOnceOvertakenByThreeOrLateByAnEighth() {
        for (int count = 0; count < 4; count++) {
            scene.pass(script.server.oneRtt(Wire.ping()));
        }
        scene.waitMillis(100);
        scene.pass(script.client.oneRtt(Wire.ack(4, 4, 0)));
        scene.waitMillis(12);
        scene.pass(script.client.oneRtt(Wire.ack(3, 4, 0)));
        scene.waitMillis(50);
        scene.pass(script.client.oneRtt(Wire.ping()));
        QlogFile trace = scene.trace();

        assertEquals(
                List.of(
                        "received 1RTT 0 ack",
                        "lost 1RTT 0 reordering_threshold",
                        "lost 1RTT 1 reordering_threshold",
                        "received 1RTT 1 ack",
                        "lost 1RTT 2 time_threshold",
                        "received 1RTT 2 ping"),
                Scene.laterPackets(trace).subList(4, 10));
        assertEquals(212.5, trace.named("packet_lost").get(2).get("time").getAsDouble());
        assertEquals(List.of(145.0, 58.0, 29.0, 0.0), last(4, "bytes_in_flight", trace));
    }

    @Test
    void anAckDelayCountsUpToThePeersLimitAndNotBelowTheLeastRtt() {
        // In units of 8 microseconds: 20 ms, 60 ms of which 25 count, and 20 ms that would give less than 100.
        long[][] rttAndDelay = {{140, 2500}, {205, 7500}, {110, 2500}};
        for (long[] sample : rttAndDelay) {
            scene.pass(script.server.oneRtt(Wire.ping()));
            scene.waitMillis(sample[0]);
            scene.pass(script.client.oneRtt(Wire.ack(0, script.server.nextNumber - 1, sample[1])));
        }
        QlogFile trace = scene.trace();

        assertEquals(List.of(140.0, 205.0, 110.0), last(3, "latest_rtt", trace));
        List<Double> smoothed = last(3, "smoothed_rtt", trace);
        assertArrayEquals(
                new double[] {102.5, 112.1875, 111.914},
                smoothed.stream().mapToDouble(value -> value).toArray(),
                0.001);
        assertEquals(List.of(100.0), last(1, "min_rtt", trace));
    }

    @Test
    void anAckOfOnlyAcksOrOfNothingSentGivesNoSample() {
        scene.pass(script.client.oneRtt(Wire.ack(0, 0, 0)), script.server.oneRtt(Wire.ack(0, 0, 0)));
        scene.waitMillis(500);
        scene.pass(script.client.oneRtt(Wire.ack(1, 1, 0)), script.client.oneRtt(Wire.ack(0, 1L << 60, 0)));
        QlogFile trace = scene.trace();

        assertEquals(List.of(0.0), last(1, "latest_rtt", trace));
        assertEquals(List.of(), trace.data("packet_lost"));
        assertTrue(trace.trace().get("description").getAsString().contains("inferred"));
    }

    private static List<Double> last(int count, String metric, QlogFile trace) {
        List<Double> values = trace.data("recovery_metrics_updated").stream()
                .filter(metrics -> metrics.has(metric))
                .map(metrics -> metrics.get(metric).getAsDouble())
                .toList();
        return values.subList(values.size() - count, values.size());
    }
}
