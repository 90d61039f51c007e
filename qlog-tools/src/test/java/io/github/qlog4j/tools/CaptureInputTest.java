package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.PacketLines;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.tools.capture.CaptureBuilder;
import io.github.qlog4j.tools.capture.CaptureBuilder.Link;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands with packet captures. */
class CaptureInputTest implements CheckedOutside {
    private final ScriptedConnection script = new ScriptedConnection(1);
    private final List<Sent> datagrams = talk(script);

    @TempDir
    Path directory;

    private Path keys;

    @BeforeEach
    void writeKeys() throws IOException {
        keys = Files.write(directory.resolve("keys.txt"), script.keyLog());
    }

    @ParameterizedTest
    @ValueSource(strings = {"aes256", "chacha20", "key-update", "loss", "migration", "plain", "retry", "zero-rtt"})
    void everyPacketOfNgtcp2sOwnQlogComesOut(String name) {
        Path sample = Outside.shared("captures/" + name);
        Path out = directory.resolve("out.sqlog");

        Run run = Run.qlog("convert", sample.resolve("capture.pcap"), out, "--keys", sample.resolve("keys.txt"));

        assertEquals("", run.ok().err());
        List<String> expected = new ArrayList<>(PacketLines.of(QlogFile.read(sample.resolve("server.sqlog.gz"))));
        if (name.equals("retry")) {
            // The server had no connection yet to log these in.
            expected.addAll(List.of("received initial 0 1200 crypto(0 371) padding", "sent retry"));
        }
        assertEquals(
                expected.stream().sorted().toList(),
                PacketLines.of(QlogFile.read(out)).stream().sorted().toList());
        // Schema 0.3 has no event for a migration.
        keepForChecker(out, name.equals("migration") ? new String[] {"--allow-custom"} : new String[0]);
    }

    @ParameterizedTest
    @EnumSource(value = Link.class, mode = EnumSource.Mode.EXCLUDE, names = "WIFI")
    void eachLinkTypeWithEitherVersionOfIp(Link link) throws IOException {
        for (boolean ipv6 : List.of(false, true)) {
            Path capture =
                    write(new CaptureBuilder(link, ipv6).add(7, datagrams).pcap(ByteOrder.LITTLE_ENDIAN, false));

            List<JsonObject> events = Run.qlog("cat", capture, "--keys", keys, "-n", "connection_started,packet_*")
                    .events();

            assertEquals(1 + 9, events.size());
            assertTrue(
                    events.get(0).toString().contains(ipv6 ? "\"2001:db8::2\"" : "\"192.0.2.2\""),
                    events.get(0)::toString);
        }
    }

    @Test
    void eachFormOfFileGivesTheSameTraceAtTheCapturesTime() throws IOException {
        CaptureBuilder capture = capture();
        Path out = directory.resolve("out.sqlog");
        Run.qlog("convert", pcap(capture), out, "--keys", keys).ok();
        QlogFile expected = QlogFile.read(out);

        assertEquals(
                CaptureBuilder.START.toEpochMilli(),
                expected.trace()
                        .getAsJsonObject("common_fields")
                        .get("reference_time")
                        .getAsLong());
        assertEquals(6, expected.named("connection_closed").get(0).get("time").getAsDouble());
        for (byte[] form : List.of(
                capture.pcap(ByteOrder.BIG_ENDIAN, true),
                Samples.gzip(capture.pcap(ByteOrder.BIG_ENDIAN, false)),
                Samples.zstd(capture.pcapng(ByteOrder.LITTLE_ENDIAN, List.of())))) {
            assertEquals(
                    "",
                    Run.qlog("convert", write(form), out, "--keys", keys).ok().err());
            assertEquals(expected, QlogFile.read(out));
            Run.piped(form, "convert", "-", out, "--keys", keys).ok();
            assertEquals(expected, QlogFile.read(out));
        }
        assertEquals(
                "",
                Run.qlog("convert", write(capture.pcapng(ByteOrder.BIG_ENDIAN, script.keyLog())), out)
                        .ok()
                        .err());
        assertEquals(expected, QlogFile.read(out));
    }

    @Test
    void severalConnectionsBecomeGroupsInEveryCommand() throws IOException {
        ScriptedConnection other = new ScriptedConnection(2);
        String otherId = Wire.hexOf(other.odcid);
        // Two files that were joined, each with its byte order and secrets.
        Path capture = write(Wire.join(
                capture().pcapng(ByteOrder.BIG_ENDIAN, script.keyLog()),
                new CaptureBuilder(Link.RAW, true)
                        .add(8, talk(other))
                        .pcapng(ByteOrder.LITTLE_ENDIAN, other.keyLog())));
        Set<String> both = Set.of(Wire.hexOf(script.odcid), otherId);
        Path sequence = directory.resolve("both.sqlog");
        Path merged = directory.resolve("both.qlog");

        Run.qlog("convert", capture, sequence).ok();
        Run.qlog("merge", capture, "-o", merged).ok();
        for (Path input : List.of(capture, sequence, merged)) {
            List<JsonObject> rows = Run.qlog("stats", input, "--json").ok().rows();
            assertEquals(
                    both,
                    rows.stream()
                            .map(row -> row.get("connection").getAsString())
                            .collect(Collectors.toSet()));
            assertEquals(
                    List.of(4, 4),
                    rows.stream().map(row -> row.get("packets_sent").getAsInt()).toList());
        }
        assertTrue(Run.qlog("validate", capture).ok().out().contains(": valid"));
        assertEquals(
                2,
                Run.qlog("split", capture, "-o", directory.resolve("split"))
                        .ok()
                        .out()
                        .lines()
                        .count());
        assertEquals(
                4,
                Run.qlog("cat", capture, "-g", otherId, "-n", "packet_sent")
                        .events()
                        .size());
        Run.qlog("report", capture, "-g", otherId, "-o", directory.resolve("page.html"))
                .ok();
        assertTrue(Files.readString(directory.resolve("page.html")).contains(otherId));
    }

    @Test
    void theVantagePointTurnsTheDirections() throws IOException {
        JsonObject row = Run.qlog("stats", pcap(capture()), "--keys", keys, "--vantage-point", "client", "--json")
                .ok()
                .rows()
                .get(0);

        assertEquals("client", row.get("vantage_point").getAsString());
        assertEquals(5, row.get("packets_sent").getAsInt());
        assertEquals(
                2,
                Run.qlog("stats", pcap(capture()), "--vantage-point", "network").status());
    }

    @Test
    void withoutKeysItLogsWhatIsVisibleAndSaysWhatIsMissing() throws IOException {
        Path capture = pcap(capture());
        JsonObject whole =
                Run.qlog("stats", capture, "--keys", keys, "--json").ok().rows().get(0);

        Run run = Run.qlog("stats", capture, "--json").ok();

        assertTrue(run.err().contains("lack secrets") && run.err().contains("--keys"), run.err());
        JsonObject row = run.rows().get(0);
        for (String column : List.of("packets_sent", "packets_received", "bytes_sent", "bytes_received")) {
            assertEquals(whole.get(column), row.get(column), column);
        }
        assertEquals(0, whole.get("packets_lost").getAsInt());
        assertTrue(row.get("packets_lost").isJsonNull() && row.get("loss_rate").isJsonNull(), row::toString);
        Run.qlog("validate", capture).ok();
    }

    @ParameterizedTest
    @CsvSource({"--schema,draft-13,false", "--redact,secrets,false", "--redact,strict,false", "--redact,none,true"})
    void secretsAreWrittenOnlyWhenAskedFor(String option, String value, boolean written) throws IOException {
        Path out = directory.resolve("out.qlog");

        Run.qlog("convert", pcap(capture()), out, "--keys", keys, option, value).ok();

        for (String line : script.keyLog()) {
            assertEquals(written, Files.readString(out).contains(line.substring(line.lastIndexOf(' ') + 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aKeyLogMayBeSavedInAnyWay(String charset) throws IOException {
        Path capture = pcap(capture());
        String expected = Run.qlog("cat", capture, "--keys", keys).ok().out();
        List<String> lines = script.keyLog();
        Files.writeString(
                keys,
                "\ufeff# comment\r\n\r\n"
                        + String.join(" \r\n", lines.subList(0, 3)).toUpperCase(Locale.ROOT),
                Charset.forName(charset));
        Path more = Files.write(directory.resolve("more"), List.of(lines.get(3), "SERVER_ 5ec2e7", lines.get(4)));

        Run run = Run.qlog("cat", capture, "--keys", keys, "--keys", more).ok();

        assertEquals(expected, run.out());
        assertEquals(
                "qlog: warning: " + more + ": line 2 is no TLS secret",
                run.err().strip());
    }

    @Test
    void whatIsLeftOutIsCountedAndTheRestIsRead() throws IOException {
        CaptureBuilder builder = capture()
                .add(53, List.of(new Sent(true, new byte[30])))
                .add(7, List.of(script.client.oneRtt(Wire.ping()).withBitFlipped(-1)))
                .add(7, List.of(script.client.oneRtt(Wire.ping())))
                .changeLastFrame(frame -> Arrays.copyOf(frame, frame.length - 5))
                .add(7, List.of(script.client.oneRtt(Wire.ping())))
                .changeLastFrame(
                        frame -> ByteBuffer.wrap(frame).put(14 + 6, (byte) 0x20).array())
                .add(7, List.of(script.client.oneRtt(Wire.ping())));
        byte[] whole = builder.pcap(ByteOrder.BIG_ENDIAN, false);

        Run run = Run.qlog("stats", write(Arrays.copyOf(whole, whole.length - 9)), "--keys", keys, "--json")
                .ok();

        assertEquals(5, run.rows().get(0).get("packets_received").getAsInt());
        List<String> warnings = run.err().lines().toList();
        assertEquals(5, warnings.size(), run.err());
        assertTrue(warnings.get(0).endsWith("as far as frame 11: it is cut short"), run.err());
        assertEquals(
                4, warnings.stream().filter(line -> line.endsWith("count: 1")).count(), run.err());
    }

    @Test
    void badInputIsAnErrorThatNamesTheCause() throws IOException {
        byte[] good = capture().pcap(ByteOrder.BIG_ENDIAN, false);
        Path late = write(new CaptureBuilder(Link.RAW, false)
                .add(7, datagrams.subList(1, 7))
                .pcap(ByteOrder.BIG_ENDIAN, false));
        Path wifi = write(new CaptureBuilder(Link.WIFI, false).add(7, datagrams).pcap(ByteOrder.BIG_ENDIAN, false));

        assertFails("no QUIC connection begins in this capture; UDP datagrams: 6", Run.qlog("stats", late));
        assertFails("link types cannot be read: [105]", Run.qlog("stats", wifi));
        assertFails("holds no TLS secret", Run.qlog("stats", late, "--keys", late));
        assertFails("no such file", Run.qlog("stats", late, "--keys", directory.resolve("missing")));
        assertFails("only with --keys or --vantage-point", Run.piped(good, "stats", "-"));
        assertFails("neither pcap nor pcapng", Run.piped(new byte[99], "stats", "-", "--keys", keys));
        assertFails(
                "a frame of 4294967295 bytes",
                Run.qlog("stats", write(ByteBuffer.wrap(good).putInt(32, -1).array())));
    }

    @Test
    void aDirectorysCapturesAreReadOnlyWithAnOption() throws IOException {
        Path capture = pcap(capture());
        Path trace = directory.resolve("trace.sqlog");
        Run.qlog("convert", capture, trace, "--keys", keys).ok();

        Run without = Run.qlog("stats", directory, "--json").ok();

        assertEquals(1, without.rows().size());
        assertTrue(without.err().contains("skipped " + capture), without.err());
        assertEquals(
                2,
                Run.qlog("stats", directory, "--json", "--keys", keys)
                        .ok()
                        .rows()
                        .size());
        assertTrue(Run.qlog("stats", trace, "--keys", keys).ok().err().contains("no input is one"));
    }

    private static void assertFails(String cause, Run run) {
        assertEquals(1, run.status(), run.err());
        assertTrue(run.err().contains(cause), run.err());
    }

    /** Seven datagrams, with five packets of the client and four of the server. */
    private static List<Sent> talk(ScriptedConnection script) {
        List<Sent> all = new ArrayList<>(script.handshake());
        all.add(script.client.oneRtt(Wire.stream(0, 0, 20)));
        all.add(script.server.oneRtt(Wire.ack(0, 0, 0), Wire.stream(0, 0, 900)));
        all.add(script.client.oneRtt(Wire.ack(0, 1, 0), Wire.varints(0x1d, 0x100, 0)));
        return all;
    }

    private CaptureBuilder capture() {
        return new CaptureBuilder(Link.ETHERNET, false).add(7, datagrams);
    }

    private Path pcap(CaptureBuilder capture) throws IOException {
        return write(capture.pcap(ByteOrder.LITTLE_ENDIAN, false));
    }

    private Path write(byte[] content) throws IOException {
        return Files.write(Files.createTempFile(directory, "capture", ""), content);
    }
}
