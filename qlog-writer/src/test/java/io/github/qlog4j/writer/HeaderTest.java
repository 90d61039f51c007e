package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a file says about its trace and its times. */
class HeaderTest implements CheckedOutside {
    private static final String MONOTONIC =
            "{'clock_type':'monotonic','epoch':'unknown','wall_clock_time':'2026-01-02T03:04:05.678900Z'}";

    private final AtomicLong clock = new AtomicLong(-5_000_000);
    private final QlogWriter writer =
            QlogWriter.builder().clocks(clock::get, InstantSource.fixed(Instant.parse("2026-01-02T03:04:05.678900Z")));

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "V0_3|RELATIVE|1.5 1.5 1001.501|'relative','reference_time':1767323045678.9",
                "V0_3|ABSOLUTE|1767323045680.4 1767323045680.4 1767323046680.401|'absolute'",
                "V0_3|DELTA|1767323045680.4 0 1000.001|'delta'",
                "DRAFT_10|RELATIVE|1.5 1.5 1001.501|'relative_to_epoch','reference_time':" + MONOTONIC,
                "DRAFT_13|DELTA|1.5 0 1000.001|'relative_to_previous_event','reference_time':" + MONOTONIC,
                "DRAFT_13|ABSOLUTE|1767323045680.4 1767323045680.4 1767323046680.401|'relative_to_epoch',"
                        + "'reference_time':{'clock_type':'system','epoch':'1970-01-01T00:00:00.000Z'}"
            })
    void timesFollowTheFormatAcrossPiecesAndNeverDecrease(
            Schema schema, TimeFormat format, String times, String common) {
        Written written = Written.byAgent(writer.schema(schema).timeFormat(format), directory, qlog -> {
            try (Trace trace = qlog.openTrace(null, VantagePoint.CLIENT)) {
                clock.addAndGet(1_500_999);
                trace.loglevel().info("own clock").log();
                assertTrue(qlog.flush(Duration.ofMinutes(1)));
                trace.loglevel().info("earlier").log(clock.get() - 1_000_000);
                trace.loglevel().info("later").log(clock.get() + 1_000_000_001);
            }
        });

        assertEquals(
                List.of(times.split(" ", -1)),
                written.file().events().stream()
                        .map(event -> event.get("time").toString())
                        .toList());
        assertEquals(
                json("{'time_format':" + common + "}"), written.file().trace().get("common_fields"));
    }

    @ParameterizedTest
    @EnumSource
    void theHeaderDescribesTheTraceAndNamesCustomSchemas(Schema schema) {
        Extension.register("https://example.com/header-test");
        Written written = Written.byAgent(writer.schema(schema).format(Format.JSON), directory, qlog -> {
            try (Trace trace = qlog.newTrace(VantagePoint.NETWORK)
                    .title("\"t\"\u001e\ud800")
                    .description("d".repeat(500))
                    .vantagePointName("tap")
                    .flow(VantagePoint.CLIENT)
                    .groupId("g")
                    .tuple("wifi")
                    .commonField("region", "eu")
                    .commonField("big", Long.MAX_VALUE)
                    .commonField("time_format", true)
                    .startedAt(clock.get() - 2_000_000)
                    .open()) {
                trace.loglevel().info("x").log();
            }
        });

        JsonObject trace = written.file().trace();
        assertEquals("\"t\"\u001e\ufffd", trace.get("title").getAsString());
        assertEquals(json("{'name':'tap','type':'network','flow':'client'}"), trace.get("vantage_point"));
        JsonObject common = trace.getAsJsonObject("common_fields");
        List.of("time_format", "reference_time").forEach(common::remove);
        assertEquals(
                json("{'group_id':'g','" + (schema == Schema.DRAFT_10 ? "path" : "tuple")
                        + "':'wifi','region':'eu','big':'9223372036854775807','custom/time_format':true}"),
                common);
        JsonObject schemas = schema == Schema.V0_3 ? trace.getAsJsonObject("configuration") : trace;
        assertTrue(schemas.getAsJsonArray("event_schemas").contains(json("'https://example.com/header-test'")));
        assertEquals(2, written.file().events().get(0).get("time").getAsDouble());
        assertEquals("unnamed-1_network.qlog", written.path().getFileName().toString());
        keepForChecker(written.path());
    }

    @Test
    void aTraceCanBeNamedLateOrBelongToTheEndpoint() {
        try (Qlog qlog = writer.directory(directory).start();
                Trace endpoint =
                        qlog.newTrace(VantagePoint.SERVER).endpointWide().open();
                Trace late = qlog.openTrace(null, VantagePoint.SERVER)) {
            endpoint.quic().serverListening().portV4(443).log();
            late.loglevel().info("before").log();
            assertTrue(qlog.flush(Duration.ofMinutes(1)));
            late.setOdcid(new byte[] {(byte) 0xab});
        }

        assertEquals(
                List.of(directory.resolve("ab_server.sqlog"), directory.resolve("endpoint_server.sqlog")),
                QlogFile.list(directory));
        assertEquals(
                List.of(json("{'message':'before'}")),
                QlogFile.read(QlogFile.list(directory).get(0)).data("info"));
    }

    @Test
    void anOdcidMayBePartOfAPacket() {
        byte[] packet = {0, 0x0a, 0x0b, 0x0c, 0x0d};
        ByteBuffer buffer = ByteBuffer.wrap(packet, 2, 2).asReadOnlyBuffer();
        try (Qlog qlog = writer.directory(directory).start()) {
            List<Trace> traces = List.of(
                    qlog.newTrace(VantagePoint.SERVER).odcid(packet, 1, 2).open(),
                    qlog.newTrace(VantagePoint.SERVER).odcid(buffer).open(),
                    qlog.newTrace(VantagePoint.SERVER)
                            .odcid(packet, 4, Integer.MAX_VALUE)
                            .open(),
                    qlog.openTrace(null, VantagePoint.CLIENT),
                    qlog.openTrace(null, VantagePoint.CLIENT));
            traces.get(3).setOdcid(packet, 3, 2);
            traces.get(4).setOdcid(buffer);
            Arrays.fill(packet, (byte) 0);
            traces.forEach(trace -> trace.loglevel().info("x").log());
            traces.forEach(Trace::close);
        }

        assertEquals(2, buffer.position());
        assertEquals(
                Stream.of("0a0b_server", "0b0c_client", "0b0c_server", "0c0d_client", "unnamed-1_server")
                        .map(stem -> directory.resolve(stem + ".sqlog"))
                        .toList(),
                QlogFile.list(directory));
    }

    @Test
    void inOneFileEachEventCarriesItsGroupAndTheFirstItsTrace() {
        Path file = directory.resolve("all.sqlog");
        try (Qlog qlog = writer.file(file).schema(Schema.DRAFT_13).start();
                Trace server = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(new byte[] {1})
                        .title("s")
                        .tuple("a")
                        .commonField("pop", 7)
                        .open();
                Trace client = qlog.openTrace(new byte[] {1}, VantagePoint.CLIENT)) {
            server.loglevel().info("1").log(clock.get() + 2_000_000);
            client.loglevel().info("2").log();
            server.loglevel().info("3").tuple("b").log();
        }

        List<JsonObject> events = QlogFile.read(file).events();
        events.forEach(event -> List.of("name", "data").forEach(event::remove));
        assertEquals(
                List.of(
                        json(
                                "{'time':2,'group_id':'01','tuple':'a','pop':7,'trace':{'title':'s','vantage_point':{'type':'server'}}}"),
                        json("{'time':0,'group_id':'01_client','trace':{'vantage_point':{'type':'client'}}}"),
                        json("{'time':2,'group_id':'01','tuple':'b','pop':7}")),
                events);
        keepForChecker(file);
    }

    @Test
    void oneFileHasTheVantagePointOfTheTraceOpenedFirstWhicheverIsWrittenFirst() {
        Path file = directory.resolve("all.sqlog");
        try (Qlog qlog = writer.file(file).schema(Schema.DRAFT_13).start();
                Trace server = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            try (Trace client = qlog.openTrace(new byte[] {1}, VantagePoint.CLIENT)) {
                client.loglevel().info("1").log();
            }
            assertTrue(qlog.flush(Duration.ofMinutes(1)));
            server.loglevel().info("2").log();
        }

        QlogFile written = QlogFile.read(file);
        assertEquals(
                json("{'type':'server'}"),
                written.header().getAsJsonObject("trace").get("vantage_point"));
        assertEquals(
                List.of("01_client", "01"),
                written.events().stream()
                        .map(event -> event.get("group_id").getAsString())
                        .toList());
    }

    @Test
    void namesThatCouldBreakAFileAreRefusedWhenRegistered() {
        Extension extension = Extension.register("https://example.com/header-test");

        assertThrows(IllegalArgumentException.class, () -> Extension.register("no-scheme"));
        assertThrows(IllegalArgumentException.class, () -> extension.name("a\"b"));
        assertThrows(IllegalArgumentException.class, () -> extension.name(""));
        assertThrows(IllegalArgumentException.class, () -> extension.event("no_namespace", Importance.CORE));
    }

    @Test
    void noCustomEventCanPassForAStandardOne() {
        Extension extension = Extension.register("https://example.com/header-test");

        for (int type = 0; type < EventTable.CUSTOM; type++) {
            for (String name : EventTable.namesOf(type)) {
                for (String spelling : List.of(name, name.toUpperCase(Locale.ROOT))) {
                    assertThrows(
                            IllegalArgumentException.class, () -> extension.event(spelling, Importance.CORE), name);
                }
            }
        }
    }
}
