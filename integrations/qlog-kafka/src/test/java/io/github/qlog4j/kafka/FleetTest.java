package io.github.qlog4j.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.kafka.collector.CollectorCommand;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Agents, collector processes and one real broker. */
class FleetTest implements CheckedOutside {
    private static final Duration LONG = Duration.ofSeconds(90);
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");

    private static Broker broker;

    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path temp;

    private final List<Process> collectors = new ArrayList<>();
    private final List<Transcript> transcripts = new ArrayList<>();
    private final List<Trace> lasting = new ArrayList<>();
    private int rounds;
    private int closed;

    /** A server that is configured by its environment alone, and exits without closing anything. */
    public static final class Server {
        public static void main(String[] arguments) {
            Qlog qlog = Qlog.fromEnvironment();
            Traffic.packets(Traffic.open(qlog, 1), 0, 100);
            if (!qlog.flush(LONG)) {
                System.exit(1);
            }
            Traffic.packets(Traffic.open(qlog, 2), 0, 100);
        }
    }

    @BeforeAll
    static void startBroker(@TempDir Path directory) throws Exception {
        broker = new Broker(directory, QUICK_START);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void endCollectors() {
        collectors.forEach(process -> process.destroyForcibly().onExit().join());
    }

    /** Kafka's client catches what an interceptor throws, unless it is an {@code Error}. */
    public static final class Fatal implements ProducerInterceptor<byte[], byte[]> {
        static final AtomicBoolean ARMED = new AtomicBoolean();

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata metadata, Exception failure) {
            if (ARMED.getAndSet(false)) {
                throw new OutOfMemoryError("on the network thread");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void anErrorOnTheProducersThreadCostsOnlyWhatWasUnderWay() throws Exception {
        broker.createTopic("fatal", 1, Map.of());
        KafkaSink sink = KafkaSink.builder(broker.address(), "fatal")
                .properties(Map.of("interceptor.classes", Fatal.class.getName()));
        Qlog qlog = agent(sink).start();
        try (qlog;
                Trace trace = Traffic.open(qlog, 1)) {
            Traffic.packets(trace, 0, 5);
            assertTrue(qlog.flush(LONG));
            Fatal.ARMED.set(true);
            Traffic.packets(trace, 5, 3);
            assertTrue(qlog.flush(LONG));
            Traffic.packets(trace, 8, 10);
            assertTrue(qlog.flush(LONG));
        }

        assertEquals(3, qlog.stats().eventsLostBySinks());
        assertTrue(reports.mention("on the network thread"), reports::toString);
        Await.until(
                "both producers are closed",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("kafka-producer")));
    }

    @Test
    void theOldestKafkaClientThatTheManualNamesDeliversEverything() throws Exception {
        broker.createTopic("oldest", 1, Map.of());
        Child.Result server = Child.java(Server.class, QUICK_START)
                .swapJars(List.of("kafka"), List.of(Outside.otherVersion("kafka-clients")))
                .env("QLOG_KAFKA_BOOTSTRAP", broker.address())
                .env("QLOG_KAFKA_TOPIC", "oldest")
                .run();
        assertEquals(0, server.status(), server.output());

        Path collected = temp.resolve("collected");
        watch(collector("oldest", collected).start());

        Await.until("both traces are collected", () -> Traffic.countFiles(collected) == 2);
        QlogFile.list(collected)
                .forEach(file -> assertEquals(100, QlogFile.read(file).events().size()));
    }

    @Test
    void twoAgentsAndTwoCollectorsGiveTheLocalFilesAcrossRestarts() throws Exception {
        broker.createTopic("fleet", 4, Map.of());
        Path[] local = {temp.resolve("agent-1"), temp.resolve("agent-2")};
        Path[] collected = {temp.resolve("collector-1"), temp.resolve("collector-2")};
        Process first = collector("fleet", collected[0]).start();
        Process second = collector("fleet", collected[1]).start();
        watch(first, second);
        try (Qlog one = agent(KafkaSink.builder(broker.address(), "fleet"))
                        .directory(local[0])
                        .start();
                Qlog two = agent(KafkaSink.builder(broker.address(), "fleet"))
                        .directory(local[1])
                        .compression(Codec.GZIP)
                        .format(Format.JSON)
                        .schema(Schema.DRAFT_13)
                        .start()) {
            awaitMembers(2);
            round(one, two);
            awaitFiles(collected);

            restartBroker(() -> round(one, two));
            awaitFiles(collected);

            round(one, two);
            first.destroyForcibly().waitFor();
            round(one, two);
            watch(collector("fleet", collected[0]).start());
            awaitFiles(collected);

            round(one, two);
            assertTrue(second.toHandle().destroy());
            second.waitFor();
            lasting.forEach(Trace::close);
            closed += lasting.size();
            assertTrue(one.flush(LONG) && two.flush(LONG));
            assertEquals(0, one.stats().eventsLostBySinks() + two.stats().eventsLostBySinks());
        }
        awaitFiles(collected);

        assertEquals(closed, Traffic.countFiles(local));
        assertEquals(Traffic.texts(local), Traffic.texts(collected));
        assertTrue(Traffic.countFiles(collected[0]) > 0 && Traffic.countFiles(collected[1]) > 0);
        Await.until("a last word", () -> transcripts.get(1).toString().contains("stopped after"));
        keepForChecker(collected[0]);
    }

    @Test
    void anOutageLongerThanTheBufferLeavesAMarkedGapAndDeliveryResumes() throws Exception {
        Path collected = temp.resolve("collected");
        Random random = new Random(1);
        // To a producer, a topic that does not exist yet is a broker that takes nothing.
        Qlog qlog = agent(KafkaSink.builder(broker.address(), "late").bufferBytes(64 << 10))
                .start();
        try (qlog;
                Trace trace = Traffic.open(qlog, 1)) {
            for (int piece = 1; piece <= 10; piece++) {
                int events = piece * 5;
                Traffic.noise(trace, random, 5);
                Await.until("a piece", () -> {
                    assertFalse(qlog.flush(Duration.ofMillis(20)));
                    return qlog.stats().eventsWritten() + qlog.stats().eventsDropped() == events;
                });
            }
            broker.createTopic("late", 1, Map.of());
            watch(collector("late", collected).start());
            assertTrue(qlog.flush(LONG));
            Traffic.packets(trace, 0, 7);
        }
        Await.until("the file", () -> Traffic.countFiles(collected) == 1);

        QlogFile file = QlogFile.only(collected);
        assertTrue(qlog.stats().eventsDropped() >= 30);
        assertEquals(qlog.stats().eventsDropped(), file.sum("dropped_events"));
        assertEquals(50, file.named("info").size() + file.sum("dropped_events"));
        assertEquals(7, file.named("packet_sent").size());
    }

    @Test
    void aPieceThatTheBrokerRefusesIsCountedAndMarkedAndAnEndlessTraceGetsItsFile() throws Exception {
        broker.createTopic("strict", 1, Map.of("max.message.bytes", "20000"));
        Path collected = temp.resolve("collected");
        try (Qlog qlog = agent(KafkaSink.builder(broker.address(), "strict")).start();
                Trace trace = Traffic.open(qlog, 1)) {
            Traffic.packets(trace, 0, 3);
            assertTrue(qlog.flush(LONG));
            Traffic.noise(trace, new Random(1), 20);
            assertTrue(qlog.flush(LONG));
            Traffic.packets(trace, 3, 4);
            assertTrue(qlog.flush(LONG));
            watch(collector("strict", collected, "--split-after=1s").start());
            Await.until("all is in files", () -> Traffic.countFiles(collected) > 0 && packetsIn(collected) == 7);

            assertEquals(20, qlog.stats().eventsLostBySinks());
            assertTrue(reports.mention("RecordTooLargeException"), reports::toString);
            String text = String.join("", Traffic.texts(collected).values());
            assertTrue(text.matches("(?s).*(dropped 20 events here|the 23 events before it).*"), text);
            assertTrue(text.contains("ended this file after piece 3"), text);
        }
    }

    @Test
    void aFirstRequestThatMustBeRepeatedIsNotOvertakenAndSoRefusedForGood() throws Exception {
        broker.createTopic("repeated", 1, Map.of());
        Path collected = temp.resolve("collected");
        watch(collector("repeated", collected).start());
        try (DamagingRelay relay = broker.startDamagingRelay();
                Qlog qlog =
                        agent(KafkaSink.builder(relay.address(), "repeated")).start()) {
            try (Trace trace = Traffic.open(qlog, 1)) {
                Traffic.noise(trace, new Random(1), 200);
            }
            assertTrue(qlog.flush(LONG));
            assertTrue(relay.hasDamaged());
        }
        Await.until("the file", () -> Traffic.countFiles(collected) == 1);

        QlogFile file = QlogFile.only(collected);
        assertEquals(List.of(), file.named("warning"));
        assertEquals(200, file.named("info").size());
    }

    @Test
    void aPieceLargerThanAKafkaRecordArrivesWhole() throws Exception {
        broker.createTopic("large", 1, Map.of());
        Path collected = temp.resolve("collected");
        watch(collector("large", collected).start());
        byte[] noise = new byte[2 << 20];
        new Random(1).nextBytes(noise);
        String json = "\u001e{\"qlog_version\":\"0.3\",\"title\":\""
                + Base64.getEncoder().encodeToString(noise) + "\"}\n";
        Sink sink = KafkaSink.builder(broker.address(), "large").build();
        try (Qlog qlog = QlogWriter.builder().sink(sink).start()) {
            sink.open().write(new PlainPiece(json));
            assertTrue(qlog.flush(LONG));
        }
        Await.until("the file", () -> Traffic.countFiles(collected) == 1);
        assertEquals(Map.of("ab_server.sqlog", json), Traffic.texts(collected));
    }

    @Test
    void theEnvironmentAloneSetsUpTlsAndSaslBesideLocalFiles() throws Exception {
        broker.createTopic("secure", 2, Map.of());
        Path local = temp.resolve("local");
        Path collected = temp.resolve("collected");
        watch(secure(Child.java(CollectorCommand.class, QUICK_START), collected, true)
                .start());

        Child.Result server = secure(Child.java(Server.class, QUICK_START), local, true)
                .env("QLOG_COMPRESSION", "br")
                .run();

        assertEquals(0, server.status(), server.output());
        Await.until("both files", () -> Traffic.countFiles(collected) == 2);
        assertEquals(Traffic.texts(local), Traffic.texts(collected));
    }

    @Test
    void theCollectorEndsOnWhatWaitingCannotMend() throws Exception {
        Child.Result refused = secure(Child.java(CollectorCommand.class, QUICK_START), temp, false)
                .run();
        assertEnded(1, "Authentication failed", refused);
        assertFalse(refused.output().contains("a-wrong-secret"));

        Path file = Files.createFile(temp.resolve("file"));
        assertEnded(1, "cannot write its files", collector("fleet", file).run());
        assertEnded(
                2,
                "--split-after",
                collector("fleet", temp, "--split-after=soon").run());
        assertEnded(
                2,
                "needs --bootstrap or QLOG_KAFKA_BOOTSTRAP",
                Child.java(CollectorCommand.class, QUICK_START).run());
    }

    /** Each agent closes some short traces, opens some that last, and adds to those that are open. */
    private void round(Qlog... agents) {
        int connection = ++rounds * 1000;
        for (Qlog qlog : agents) {
            for (int i = 0; i < 15; i++, closed++) {
                try (Trace trace = Traffic.open(qlog, connection++)) {
                    Traffic.packets(trace, 0, 20);
                }
            }
            lasting.add(Traffic.open(qlog, connection++));
            lasting.add(Traffic.open(qlog, connection++));
        }
        lasting.forEach(trace -> Traffic.packets(trace, rounds * 20, 20));
        for (Qlog qlog : agents) {
            // Only to cut the pieces here, so it need not wait for a broker that is down.
            var unused = qlog.flush(Duration.ofMillis(100));
        }
    }

    private static void restartBroker(Runnable meanwhile) throws Exception {
        broker.stop();
        try {
            meanwhile.run();
        } finally {
            broker.start();
        }
    }

    private void awaitFiles(Path[] directories) throws Exception {
        try {
            Await.until(closed + " files", () -> Traffic.countFiles(directories) >= closed);
        } catch (AssertionError e) {
            throw new AssertionError(reports + "\n" + transcripts, e);
        }
    }

    private static void awaitMembers(int count) throws Exception {
        try (Admin admin = broker.admin()) {
            Await.until(count + " collectors with partitions", () -> {
                try {
                    return admin
                                    .describeConsumerGroups(List.of("of-fleet"))
                                    .all()
                                    .get()
                                    .get("of-fleet")
                                    .members()
                                    .stream()
                                    .filter(member -> !member.assignment()
                                            .topicPartitions()
                                            .isEmpty())
                                    .count()
                            == count;
                } catch (ExecutionException noGroupYet) {
                    return false;
                }
            });
        }
    }

    private static long packetsIn(Path directory) {
        return QlogFile.list(directory).stream()
                .mapToLong(file -> QlogFile.read(file).named("packet_sent").size())
                .sum();
    }

    private static QlogWriter agent(KafkaSink sink) {
        return QlogWriter.builder()
                .sink(sink.build())
                .memoryBytes(8 << 20)
                .overflow(Overflow.BLOCK)
                .flushInterval(Duration.ofHours(1));
    }

    private Child collector(String topic, Path directory, String... more) throws IOException {
        Path properties = Files.writeString(
                Files.createTempFile(temp, "consumer", ".properties"),
                "session.timeout.ms=3000\nheartbeat.interval.ms=200\n");
        List<String> arguments = new ArrayList<>(List.of(
                "--bootstrap=" + broker.address(),
                "--topic=" + topic,
                "--group=of-" + topic,
                "--dir=" + directory,
                "--properties=" + properties));
        arguments.addAll(List.of(more));
        return Child.java(CollectorCommand.class, QUICK_START, arguments.toArray(String[]::new));
    }

    private static Child secure(Child child, Path directory, boolean rightPassword) throws IOException {
        return child.env("QLOG_KAFKA_BOOTSTRAP", broker.secureAddress())
                .env("QLOG_KAFKA_TOPIC", "secure")
                .env("QLOG_KAFKA_PROPERTIES", broker.secureProperties(rightPassword))
                .env("QLOGDIR", directory);
    }

    private void watch(Process... started) {
        for (Process process : started) {
            collectors.add(process);
            transcripts.add(new Transcript(process));
        }
    }

    private static void assertEnded(int status, String words, Child.Result result) {
        assertEquals(status, result.status(), result.output());
        assertTrue(result.output().contains(words), result.output());
    }

    /** A trace of one piece, larger than an agent can be made to give on demand. */
    private record PlainPiece(String json) implements Piece {
        @Override
        public String fileName() {
            return "ab_server.sqlog";
        }

        @Override
        public long index() {
            return 0;
        }

        @Override
        public boolean isLast() {
            return true;
        }

        @Override
        public int events() {
            return 0;
        }

        @Override
        public Codec codec() {
            return Codec.NONE;
        }

        @Override
        public ByteBuffer bytes() {
            return StandardCharsets.UTF_8.encode(json);
        }

        @Override
        public ByteBuffer header() {
            return bytes();
        }
    }
}
