package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
    private static final int PACKETS = 500;
    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final ScriptedConnection script = new ScriptedConnection(1);

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(ints = {Protection.AES_128, Protection.AES_256})
    void aSentPacketAllocatesNothingWithAes(int suite) {
        script.suite = suite;
        try (Scene scene = new Scene(directory)) {
            scene.establish(script);

            assertEquals(0, leastBytes(scene, script.server));
            assertEquals(3 + 3 * PACKETS, scene.trace().data("packet_sent").size());
        }
    }

    /** Decrypting allocates, so this shows that there is none. */
    @ParameterizedTest
    @ValueSource(strings = {"sampled", "not sampled", "no packet events", "turned off later"})
    void aReceivedPacketIsDecryptedOnlyForATraceThatTakesIt(String kind) {
        try (Scene scene = new Scene(
                directory,
                agent -> agent.sampleRate(kind.equals("not sampled") ? 0 : 1)
                        .events(kind.equals("no packet events") ? "-packet_*" : "*"))) {
            FollowedConnection connection = scene.establish(script);
            if (kind.equals("turned off later")) {
                connection.trace.setLevel(Level.OFF);
            }

            long bytes = leastBytes(scene, script.client);
            assertEquals(kind.equals("sampled"), bytes > 0, bytes + " bytes");
            assertEquals(kind.equals("sampled"), scene.socket.needs((byte) 0x40));
        }
    }

    /** For a round of packets. The first round lets buffers grow. */
    private long leastBytes(Scene scene, ScriptedConnection.End sender) {
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            Sent[] packets = new Sent[PACKETS];
            Arrays.setAll(packets, index -> sender.oneRtt(Wire.ack(0, 0, 0), Wire.stream(0, 1200L * index, 1200)));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            scene.pass(packets);
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
            scene.pass(script.client.oneRtt(Wire.ack(0, script.server.nextNumber - 1, 0)));
        }
        return least;
    }
}
