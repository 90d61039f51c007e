package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real traces beside the checkout. */
class OtherStacksTest {
    private record Sample(Path file, int traces, int events) {}

    private static List<Sample> manifest() throws IOException {
        Path manifest = Outside.shared("traces/MANIFEST.tsv");
        return Files.readAllLines(manifest).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row ->
                        new Sample(manifest.resolveSibling(row[0]), Integer.parseInt(row[5]), Integer.parseInt(row[6])))
                .toList();
    }

    @Test
    void eachIsReadWithTheCountsOfTheManifest() throws IOException {
        assertTrue(manifest().size() >= 30);
        for (Sample sample : manifest()) {
            Read read = Read.of(Files.newInputStream(sample.file));
            assertEquals(
                    sample,
                    new Sample(sample.file, read.traces().size(), read.events().size()));
            assertEquals(List.of(), read.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "recorded/kwik/loss2pct_server.qlog.gz,loss",
        "recorded/netty/loss2pct_server.sqlog.gz,loss",
        "recorded/ngtcp2/loss2pct_server.sqlog.gz,loss",
        "recorded/quic-go/loss2pct_server.qlog.gz,loss",
        "public/qvis/draft-00_quictrace_example_github.qlog.gz,congestion_window",
        "recorded/netty/short_server.sqlog,none",
        "recorded/ngtcp2/retry_client.sqlog,none",
        "recorded/quic-go/short_server.qlog,none",
        "recorded/xquic/short_client.json,unknown"
    })
    void theCauseIsWhatTheRecordingWasMadeWith(String file, String cause) {
        JsonObject row = qlog("stats", "--json", Outside.shared("traces/" + file))
                .ok()
                .rows()
                .get(0);

        assertEquals(cause, row.get("cause").getAsString());
    }

    /** The checker finds no fault but missing required fields, and convert has reported each of those. */
    @ParameterizedTest
    @ValueSource(strings = {"0.3", "draft-10", "draft-13"})
    void eachConvertsWithAllItsEvents(String schema, @TempDir Path directory) throws IOException {
        String python = Outside.command("python3");
        String extension = schema.equals("draft-10") ? ".qlog" : ".sqlog";
        Set<String> reported = new TreeSet<>();
        long events = 0;
        for (Sample sample : manifest()) {
            Path out = directory.resolve(events + extension);
            String said =
                    qlog("convert", sample.file, out, "--schema", schema).ok().err();
            Pattern.compile("(\\w+) is required, and the input lacks it")
                    .matcher(said)
                    .results()
                    .forEach(found -> reported.add(found.group(1)));
            events += sample.events;
        }
        String verdict = Child.of(List.of(
                        python,
                        Outside.shared("conformance/qlog-check").toString(),
                        "--allow-custom",
                        directory.toString()))
                .run()
                .output();
        List<String> lines = verdict.lines().toList();
        assertTrue(
                lines.get(lines.size() - 1).startsWith(manifest().size() + " files, " + events + " events, "), verdict);
        assertTrue(lines.size() <= 30, "the checker lists only 30 kinds of fault: " + verdict);
        for (String fault : lines.subList(0, lines.size() - 1)) {
            Matcher missing =
                    Pattern.compile("required field (\\w+) is missing").matcher(fault);
            assertTrue(missing.find() && reported.contains(missing.group(1)), fault);
        }
    }

    /**
     * The values were worked out from the files by a Python script that shares nothing with the product. picoquic's
     * bytes sent are the sum of its datagrams.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public/incursa-dotnet/captured-quic-contained.qlog.json | 10,1,0,1250,0,0,9.5,12.25,14.75 | idle_timeout: test fixture idle close
            public/pcap2qlog/draft-01_ack_range.qlog.gz | 5046,129,256,7639,300063,0,,, | no_error
            public/picoquic/qlog_trace_ref.qlog | 161.682,20,15,19534,3427,2,20.93,21.383,23.046 | application code 0
            public/qvis/draft-00_quictrace_example_github.qlog.gz | 26678.312,9769,4869,13187213,0,238,123.836,124.204,160.793 | ''
            public/qvis/draft-01_parallel_10_50KB_f5.qlog.gz | 2085,110,403,7968,517923,0,169,171,189 | ''
            recorded/kwik/loss2pct_server.qlog.gz | 8049,9153,3121,10589876,159083,229,,4,122 | code 0
            recorded/netty/loss2pct_server.sqlog.gz | 2155.569,9298,1568,10671193,83745,214,0.207,0.702,17.981 | application code 0
            recorded/ngtcp2/loss2pct_server.sqlog.gz | 2114,7390,1506,10561067,69405,169,0,0,19 | application code 256
            recorded/quic-go/loss2pct_server.qlog.gz | 1931.78,7307,1283,10461774,59222,160,0.211,0.991,22.414 | application code 0
            recorded/xquic/short_client.json | 180.097,17,17,2883,21760,0,0.011,,27.153 | code 0
            """)
    void statsAgreeWithIndependentValues(String file, String figures, String closeReason) {
        JsonObject row = qlog("stats", "--json", Outside.shared("traces/" + file))
                .ok()
                .rows()
                .get(0);
        String actual = Stream.of(
                        "duration_ms",
                        "packets_sent",
                        "packets_received",
                        "bytes_sent",
                        "bytes_received",
                        "packets_lost",
                        "min_rtt_ms",
                        "smoothed_rtt_ms",
                        "max_rtt_ms",
                        "close_reason")
                .map(column ->
                        row.get(column).isJsonNull() ? "" : row.get(column).getAsString())
                .collect(Collectors.joining(","));
        assertEquals(figures + "," + closeReason, actual);
    }
}
