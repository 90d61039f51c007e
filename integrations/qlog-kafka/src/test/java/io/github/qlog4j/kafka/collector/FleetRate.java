package io.github.qlog4j.kafka.collector;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.Broker;
import io.github.qlog4j.kafka.KafkaSink;
import io.github.qlog4j.kafka.Traffic;
import io.github.qlog4j.kafka.topic.Topic;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark behind docs/fleet.md, which gives its command. The build does not run it. */
class FleetRate {
    private static final int OPEN_TRACES = 2000;
    private static final int EVENTS_PER_PIECE = 100;
    private static final int PIECES_PER_TRACE = 10;
    private static final int TRACES = 16_000;
    private static final long EVENTS = (long) TRACES * PIECES_PER_TRACE * EVENTS_PER_PIECE;
    private static final Duration LONG = Duration.ofMinutes(1);

    @TempDir
    Path temp;

    private Broker broker;

    @Test
    void measure() throws Exception {
        try (Broker started = new Broker(temp.resolve("broker"), List.of("-Xmx1g"))) {
            broker = started;
            broker.createTopic("warm", 8, Map.of());
            broker.createTopic("rate", 8, Map.of());
            log(toKafka("warm").directory(temp.resolve("warm-local")), 2 * OPEN_TRACES);
            collect("warm", 2 * OPEN_TRACES);

            System.out.printf("%d events in %d traces%n", EVENTS, TRACES);
            double files =
                    timed("agent to files", () -> log(QlogWriter.builder().directory(temp.resolve("local")), TRACES));
            double kafka = timed("agent to Kafka", () -> log(toKafka("rate"), TRACES));
            double collector = timed("collector", () -> collect("rate", TRACES));
            System.out.printf("of the rate to files: Kafka %.2f, collector %.2f%n", files / kafka, files / collector);

            List<Path> collected = QlogFile.list(temp.resolve("rate"));
            assertEquals(
                    EVENTS,
                    collected.parallelStream().mapToLong(FleetRate::events).sum());
            System.out.printf(
                    "bytes an event: %.1f as JSON, %.1f on the topic, %.1f in files%n",
                    (double) QlogFile.text(collected.get(0)).length() * TRACES / EVENTS,
                    (double) topicBytes("rate") / EVENTS,
                    (double) collected.stream()
                                    .mapToLong(file -> file.toFile().length())
                                    .sum()
                            / EVENTS);
        }
    }

    private QlogWriter toKafka(String topic) {
        return QlogWriter.builder()
                .sink(KafkaSink.builder(broker.address(), topic).build());
    }

    private double timed(String what, Callable<?> work) throws Exception {
        Duration brokerBefore = broker.cpuTime();
        Duration before = cpuTime();
        long start = System.nanoTime();
        work.call();
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                "%-15s %5.2f million events/s; CPU an event: %4d ns, and %3d ns in the broker%n",
                what,
                EVENTS / seconds / 1e6,
                cpuTime().minus(before).toNanos() / EVENTS,
                broker.cpuTime().minus(brokerBefore).toNanos() / EVENTS);
        return seconds;
    }

    /** A flush stands for the timer that would cut each open trace's piece once a second. */
    private static Void log(QlogWriter writer, int traces) {
        SplittableRandom random = new SplittableRandom(1);
        Qlog qlog = writer.compression(Codec.ZSTD)
                .overflow(Overflow.BLOCK)
                .flushInterval(LONG)
                .start();
        try (qlog) {
            Trace[] open = new Trace[OPEN_TRACES];
            for (int round = 0; round < traces / OPEN_TRACES * PIECES_PER_TRACE; round++) {
                int piece = round % PIECES_PER_TRACE;
                for (int i = 0; i < OPEN_TRACES; i++) {
                    open[i] = piece == 0 ? Traffic.open(qlog, round * OPEN_TRACES + i) : open[i];
                }
                for (int step = 0; step < EVENTS_PER_PIECE; step++) {
                    for (Trace trace : open) {
                        event(trace, piece * EVENTS_PER_PIECE + step, random);
                    }
                }
                if (piece == PIECES_PER_TRACE - 1) {
                    List.of(open).forEach(Trace::close);
                }
                assertTrue(qlog.flush(LONG));
            }
        }
        assertEquals(0, qlog.stats().eventsDropped() + qlog.stats().eventsLostBySinks());
        return null;
    }

    /** Of five events, three send data, one receives an ACK and one gives the metrics. */
    private static void event(Trace trace, int number, SplittableRandom random) {
        switch (number % 5) {
            case 3 ->
                trace.quic()
                        .packetReceived(PacketType.ONE_RTT)
                        .packetNumber(number / 5)
                        .rawLength(random.nextInt(30, 50))
                        .ackFrame()
                        .ackRange(0, number - 1)
                        .ackDelayNanos(random.nextInt(25_000) * 1000L)
                        .log();
            case 4 ->
                trace.quic()
                        .recoveryMetricsUpdated()
                        .smoothedRttNanos(random.nextInt(20_000, 30_000) * 1000L)
                        .congestionWindow(random.nextInt(14_000, 200_000))
                        .log();
            default ->
                trace.quic()
                        .packetSent(PacketType.ONE_RTT)
                        .packetNumber(number)
                        .rawLength(1252)
                        .streamFrame(0, number * 1200L, 1200, false)
                        .log();
        }
    }

    /** From joining the group until the last file has its name. */
    private Void collect(String name, int traces) throws Exception {
        Topic topic = new Topic(broker.address(), name, Map.of());
        Counters counters = new Counters();
        CollectedFiles output = new CollectedFiles(temp.resolve(name), name, name);
        TopicCollector collector = new TopicCollector(
                TopicCollector.connect(topic, name), topic, output, Long.MAX_VALUE, new Reporter(counters));
        FutureTask<Void> running = new FutureTask<>(() -> {
            collector.run();
            return null;
        });
        new Thread(running).start();
        try {
            Await.until("all files", () -> running.isDone() || output.published() == traces);
        } finally {
            collector.stop();
        }
        running.get();
        assertEquals(0, counters.get(Counter.ERRORS));
        return null;
    }

    private long topicBytes(String topic) throws Exception {
        try (Admin admin = broker.admin()) {
            return admin.describeLogDirs(List.of(1)).allDescriptions().get().get(1).values().stream()
                    .flatMap(directory -> directory.replicaInfos().entrySet().stream())
                    .filter(replica -> replica.getKey().topic().equals(topic))
                    .mapToLong(replica -> replica.getValue().size())
                    .sum();
        }
    }

    private static long events(Path file) {
        return QlogFile.text(file).lines().count() - 1;
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
