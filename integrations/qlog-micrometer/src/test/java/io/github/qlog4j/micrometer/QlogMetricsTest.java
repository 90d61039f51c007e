package io.github.qlog4j.micrometer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionState;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scrapes a real Prometheus registry. */
class QlogMetricsTest {
    private static final int CONNECTIONS = 40;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    @TempDir
    Path directory;

    private long lostBytes;

    @Test
    void theTotalsAreThoseOfTheStatsCommand() {
        Qlog qlog = QlogWriter.builder()
                .directory(directory)
                .overflow(Overflow.BLOCK)
                .start();
        new QlogMetrics(qlog).bindTo(registry);
        Random random = new Random(1);
        for (int number = 0; number < CONNECTIONS; number++) {
            connect(qlog, number, random);
        }
        qlog.close();

        Map<String, Double> scraped = scrape();
        List<JsonObject> rows = stats();
        assertEquals(CONNECTIONS, rows.size());
        assertEquals(CONNECTIONS, scraped.get("quic_connections_opened_total"));
        Map.of(
                        "quic_packets_sent_total", "packets_sent",
                        "quic_packets_received_total", "packets_received",
                        "quic_packets_lost_total", "packets_lost",
                        "quic_sent_bytes_total", "bytes_sent",
                        "quic_received_bytes_total", "bytes_received",
                        "qlog_events_written_total", "events")
                .forEach((meter, column) -> assertEquals(sum(rows, column), scraped.get(meter), meter));
        assertTrue(lostBytes > 0);
        assertEquals((double) lostBytes, scraped.get("quic_lost_bytes_total"));
        assertEquals(sum(rows, "max_rtt_ms") / 1000, scraped.get("quic_rtt_seconds_sum"), 1e-9);
        assertEquals(
                count(rows, row -> row.get("max_rtt_ms").getAsDouble() <= 50),
                scraped.get("quic_rtt_histogram_total{le=\"0.05\"}"));
        assertEquals(CONNECTIONS, scraped.get("quic_rtt_histogram_total{le=\"+Inf\"}"));
        assertEquals(CONNECTIONS, scraped.get("quic_handshake_seconds_count"));
        Map.of("idle_timeout", "idle_timeout", "application_error", "application code")
                .forEach((cause, words) -> assertEquals(
                        count(rows, row -> row.get("close_reason").getAsString().startsWith(words)),
                        scraped.get("quic_connections_closed_total{cause=\"" + cause + "\"}")));
        assertEquals(CONNECTIONS, scraped.get("qlog_files_finished_total"));
        assertFalse(registry.scrape().contains("peer"), "no text of a peer is a tag");
        assertEquals((double) qlog.stats().bytesAfterCompression(), scraped.get("qlog_output_compressed_bytes_total"));
    }

    @Test
    void dropsShowByCauseForEachAgent() {
        Qlog limited =
                QlogWriter.builder().directory(directory).maxTraceBytes(4096).start();
        new QlogMetrics(limited, Tags.of("agent", "limited")).bindTo(registry);
        new QlogMetrics(Qlog.disabled(), Tags.of("agent", "off")).bindTo(registry);
        connect(limited, 1, new Random(1));
        limited.close();

        Map<String, Double> scraped = scrape();
        double dropped = sum(stats(), "dropped_events");
        assertTrue(dropped > 0);
        assertEquals(dropped, scraped.get("qlog_events_dropped_total{agent=\"limited\",cause=\"trace_size_limit\"}"));
        assertEquals(0, scraped.get("qlog_events_dropped_total{agent=\"off\",cause=\"trace_size_limit\"}"));
        assertEquals(
                (double) limited.stats().ringCapacityBytes(),
                scraped.get("qlog_ring_capacity_bytes{agent=\"limited\"}"));
    }

    /** It has one RTT sample, so that the command's highest is also their sum. */
    private void connect(Qlog qlog, int number, Random random) {
        try (Trace trace = qlog.openTrace(new byte[] {(byte) number}, VantagePoint.SERVER)) {
            QuicEvents quic = trace.quic();
            quic.connectionStarted().log();
            quic.connectionStateUpdated(ConnectionState.HANDSHAKE_COMPLETE).log();
            quic.recoveryMetricsUpdated()
                    .latestRttNanos(random.nextInt(100_000) * 1000L)
                    .log();
            for (int packet = 100 + random.nextInt(100); packet > 0; packet--) {
                int size = 30 + random.nextInt(1200);
                quic.packetSent(PacketType.ONE_RTT)
                        .packetNumber(packet)
                        .rawLength(size)
                        .log();
                if (random.nextInt(10) == 0) {
                    quic.packetLost(PacketType.ONE_RTT).packetNumber(packet).log();
                    lostBytes += size;
                } else if (random.nextBoolean()) {
                    quic.packetReceived(PacketType.ONE_RTT)
                            .rawLength(random.nextInt(100))
                            .log();
                }
            }
            if (number % 3 == 0) {
                quic.connectionClosed().trigger(CloseTrigger.IDLE_TIMEOUT).log();
            } else {
                quic.connectionClosed()
                        .applicationError(number)
                        .reason("peer " + number)
                        .log();
            }
        }
    }

    private Map<String, Double> scrape() {
        return registry.scrape()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", -1))
                .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
    }

    private List<JsonObject> stats() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(
                0,
                Main.run(
                        InputStream.nullInputStream(),
                        out,
                        System.err,
                        false,
                        "stats",
                        "--json",
                        directory.toString()));
        return StrictJson.parse(out.toString(UTF_8)).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static double sum(List<JsonObject> rows, String column) {
        return rows.stream().mapToDouble(row -> row.get(column).getAsDouble()).sum();
    }

    private static double count(List<JsonObject> rows, Predicate<JsonObject> condition) {
        return (double) rows.stream().filter(condition).count();
    }
}
