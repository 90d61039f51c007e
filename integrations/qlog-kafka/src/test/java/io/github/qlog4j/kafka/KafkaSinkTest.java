package io.github.qlog4j.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The sink's settings, and the sink before a broker that never answers. */
class KafkaSinkTest {
    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path temp;

    private ServerSocket silent;
    private String address;

    @BeforeEach
    void listen() throws Exception {
        silent = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        address = "127.0.0.1:" + silent.getLocalPort();
    }

    @AfterEach
    void cleanUp() throws Exception {
        silent.close();
        List.of("bootstrap", "topic", "properties").forEach(name -> System.clearProperty("qlog.kafka." + name));
    }

    @Test
    void aSilentBrokerHoldsUpNeitherFilesNorClosingAndEveryLossIsCounted() throws Exception {
        Qlog qlog = QlogWriter.builder()
                .directory(temp)
                .overflow(Overflow.BLOCK)
                .closeTimeout(Duration.ofDays(1))
                .sink(KafkaSink.builder(address, "qlog").bufferBytes(128 << 10).build())
                .start();
        Random random = new Random(1);
        for (int connection = 0; connection < 100; connection++) {
            try (Trace trace = Traffic.open(qlog, connection)) {
                Traffic.noise(trace, random, 10);
            }
        }
        Await.until("all files are finished", () -> qlog.stats().filesFinished() == 100);
        assertFalse(qlog.flush(Duration.ofMillis(50)));
        // No more than the buffer's size is held: an event packs to 3000 bytes.
        Await.until("the rest is refused", () -> qlog.stats().eventsLostBySinks() >= 1000 - (128 << 10) / 3000);
        assertTrue(qlog.stats().eventsLostBySinks() < 1000);

        qlog.close();

        assertEquals(1000, qlog.stats().eventsWritten());
        assertEquals(1000, qlog.stats().eventsLostBySinks());
        assertEquals(10, QlogFile.read(QlogFile.list(temp).get(99)).events().size());
        assertTrue(reports.mention("QLOG_KAFKA_BUFFER is full"), reports::toString);
        assertTrue(reports.mention("The agent closed before Kafka confirmed"), reports::toString);
        // Kafka's own thread, a daemon, waits for the answer to its first request as long as the connection stands.
        silent.close();
        Await.until(
                "no thread is left",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().matches("qlog4j-kafka|kafka-producer.*")));
    }

    @Test
    void aProducerThatCannotBeMadeIsReportedAndTriedAgain() throws Exception {
        Map<String, String> properties = Map.of(
                "security.protocol",
                "SSL",
                "ssl.truststore.location",
                temp.resolve("missing.p12").toString());
        try (Qlog qlog = QlogWriter.builder()
                .sink(KafkaSink.builder(address, "qlog").properties(properties).build())
                .start()) {
            Await.until("a second try", () -> qlog.stats().errors() >= 2);
        }
        assertTrue(reports.mention("missing.p12"), reports::toString);
    }

    @Test
    void theBuilderNamesWhatIsWrong() {
        KafkaSink good = KafkaSink.builder(" a.example:9092, [::1]:9093,SSL://b:1", "qlog.v1");
        assertRefused("QLOG_KAFKA_BOOTSTRAP", () -> KafkaSink.builder("no-port", "qlog"));
        assertRefused("QLOG_KAFKA_BOOTSTRAP", () -> KafkaSink.builder("a:70000", "qlog"));
        assertRefused("QLOG_KAFKA_TOPIC", () -> KafkaSink.builder(address, "a b"));
        assertRefused("QLOG_KAFKA_TOPIC", () -> KafkaSink.builder(address, ".."));
        assertRefused("QLOG_KAFKA_BUFFER", () -> good.bufferBytes(100));
        assertRefused("acks=1", () -> good.properties(Map.of("acks", 1)));
        assertRefused("partitioner.class", () -> good.properties(Map.of("partitioner.class", "RoundRobinPartitioner")));
        assertRefused("enable.idempotence", () -> good.properties(Map.of("enable.idempotence", false)));
        assertRefused("transactional.id", () -> good.properties(Map.of("transactional.id", "x")));
        assertSame(good, good.properties(Map.of("acks", -1)));
    }

    @Test
    void theEnvironmentNeverThrowsAndSaysWhatIsMissing() {
        assertSame(Qlog.disabled(), Qlog.fromEnvironment());
        assertEquals("", reports.toString());

        System.setProperty("qlog.kafka.bootstrap", address);
        assertSame(Qlog.disabled(), Qlog.fromEnvironment());
        assertTrue(reports.mention("needs QLOG_KAFKA_TOPIC too"), reports::toString);

        System.setProperty("qlog.kafka.topic", "qlog");
        System.setProperty("qlog.kafka.properties", temp.resolve("absent").toString());
        assertSame(Qlog.disabled(), Qlog.fromEnvironment());
        assertTrue(reports.mention("QLOG_KAFKA_PROPERTIES names a file that cannot be read"), reports::toString);
    }

    private static void assertRefused(String words, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
