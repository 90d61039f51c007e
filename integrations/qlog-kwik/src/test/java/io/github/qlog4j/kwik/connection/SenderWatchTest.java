package io.github.qlog4j.kwik.connection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Heap;
import io.github.qlog4j.testing.QlogFile;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.kwik.core.frame.PingFrame;
import tech.kwik.core.packet.QuicPacket;

class SenderWatchTest {
    @TempDir
    Path directory;

    @Test
    void neitherTheWatchNorTheSenderIsHarmedByAFullHeap() {
        Child.Result run =
                Child.java(Starved.class, Heap.SMALL, directory.toString()).run();

        assertEquals(0, run.status(), run.output());
        assertEquals(1, QlogFile.only(directory).named("connection_closed").size());
    }

    @Test
    void anEndedSenderIsCollected() throws Exception {
        try (Recorded recorded = new Recorded(directory)) {
            Thread sender =
                    new Thread(() -> recorded.log.emitPacketSentEvent(List.of(Recorded.packet()), Instant.EPOCH));
            sender.start();
            sender.join();
            WeakReference<Thread> ended = new WeakReference<>(sender);
            sender = null;
            Await.until("the trace is closed", () -> !recorded.trace.isOpen());

            assertTrue(Heap.isCollected(ended));
        }
    }

    @Test
    void theWatchEndsWithTheAgentThoughTheSenderLives() throws Exception {
        try (Recorded recorded = new Recorded(directory)) {
            recorded.log.emitPacketSentEvent(List.of(Recorded.packet()), Instant.EPOCH);
            assertTrue(isWatching());
        }

        Await.until("the watch ends", () -> !isWatching());
    }

    private static boolean isWatching() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("qlog4j-kwik-watch"));
    }

    static final class Starved {
        private Starved() {}

        public static void main(String[] arguments) throws Exception {
            try (Recorded recorded = new Recorded(Path.of(arguments[0]))) {
                List<QuicPacket> packets = List.of(Recorded.packet(new PingFrame()));
                Instant now = Instant.EPOCH;
                FutureTask<Void> sender = new FutureTask<>(() -> {
                    recorded.log.emitPacketSentEvent(packets, now);
                    recorded.qlog.flush(Duration.ofMinutes(1));
                    try {
                        Heap.keepFull(12);
                        recorded.log.emitPacketSentEvent(packets, now);
                        recorded.log.emitPacketLostEvent(packets.get(0), now);
                        recorded.log.emitConnectionClosedEvent(now, 7, null);
                    } finally {
                        Heap.free();
                    }
                    return null;
                });
                Thread thread = new Thread(sender);
                thread.start();
                thread.join();
                sender.get();
                Await.until("the watch ends the trace", () -> !recorded.trace.isOpen());
            }
        }
    }
}
