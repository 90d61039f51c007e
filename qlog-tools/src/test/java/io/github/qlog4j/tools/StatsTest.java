package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.sequence;
import static io.github.qlog4j.tools.Samples.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsTest {
    @TempDir
    Path directory;

    @Test
    void addsUpAConnection() {
        String text = sequence(
                HEADER_03,
                event(10, "transport:packet_sent", "{'raw':{'length':1200}}"),
                event(9.5, "transport:packet_received", "{'raw':{'length':'50'}}"),
                event(11, "transport:packet_sent", "{'header':{'packet_size':100}}"),
                event(12, "transport:packet_sent", "{}"),
                event(13, "recovery:metrics_updated", "{'min_rtt':20,'smoothed_rtt':30,'latest_rtt':44.5}"),
                event(14, "recovery:metrics_updated", "{'smoothed_rtt':28.25,'latest_rtt':21}"),
                event(15, "recovery:packet_lost", "{}"),
                event(15, "app:packet_lost", "{}"),
                "{'time':16,'name':'generic:warning','data':{},'dropped_events':7}",
                "{'time':16,'name':'generic:warning','data':{},'skipped_events':2}",
                event(
                        20,
                        "connectivity:connection_closed",
                        "{'connection_code':'protocol_violation','trigger':'error','reason':'why'}"));
        assertEquals(
                List.of(Samples.json("""
                        {'connection':'abcd','vantage_point':'server','duration_ms':10.5,'events':11,'packets_sent':3,
                         'packets_received':1,'bytes_sent':1300,'bytes_received':50,'packets_lost':1,'loss_rate':0.333333,
                         'min_rtt_ms':20,'smoothed_rtt_ms':28.25,'max_rtt_ms':44.5,'dropped_events':7,'skipped_events':2,
                         'close_reason':'protocol_violation: why','file':'standard input','cause':'none','cause_ms':null}""")),
                Run.piped(Samples.bytes(text), "stats", "-", "--json").ok().rows());
    }

    private List<String> connections(String... options) {
        Object[] words = Stream.concat(Stream.of("stats", directory, "--json"), Stream.of(options))
                .toArray();
        return qlog(words).ok().rows().stream()
                .map(row -> row.get("connection").getAsString())
                .toList();
    }

    @Test
    void findsTheWorstInADirectory() throws IOException {
        for (int lost : new int[] {2, 0, 5, 1}) {
            List<String> events = new ArrayList<>(Samples.packets(10));
            events.addAll(Collections.nCopies(lost, event(9, "recovery:packet_lost", "{}")));
            events.add(event(9, "connectivity:connection_closed", lost == 1 ? "{'trigger':'idle_timeout'}" : "{}"));
            Path below = Files.createDirectories(directory.resolve("day" + lost % 2));
            write(below.resolve(lost + ".sqlog"), sequence(HEADER_03.replace("abcd", "c" + lost), events));
        }
        write(directory.resolve("idle.sqlog"), sequence(HEADER_03.replace("abcd", "idle")));
        write(directory.resolve(".writer-1.lock"), "x");
        write(directory.resolve("notes.txt"), "no qlog");
        write(directory.resolve("ab_server.1.sqlog.part"), "");
        assertEquals(List.of("c5", "c2"), connections("--sort", "loss_rate", "--limit", "2"));
        assertEquals(List.of("c0", "c1", "c2", "c5", "idle"), connections("--sort", "loss_rate", "--reverse"));
        assertEquals(List.of("c2"), connections("--where", "loss_rate>10%", "--where", "packets_lost <= 2"));
        assertEquals(List.of("c1"), connections("--where", "close_reason~TIMEOUT"));
        assertEquals(List.of("c1"), connections("--where", "loss_rate=0.1"));
        List<String> table = qlog("stats", directory, "-s", "packets_lost")
                .ok()
                .out()
                .lines()
                .toList();
        assertTrue(table.get(1).matches("c5 +server .* 5 +50.00% .*5.sqlog"), table::toString);
        assertEquals(table.get(0).indexOf("loss_rate") + 9, table.get(1).indexOf("50.00%") + 6);
    }

    @Test
    void anUnreadableTraceFailsTheRunButNotTheOthers() throws IOException {
        write(directory.resolve("good.sqlog"), sequence(HEADER_03, Samples.packets(1)));
        write(directory.resolve("bad.sqlog"), "");
        Run run = qlog("stats", directory, "--json");
        assertEquals(1, run.status());
        assertEquals(1, run.rows().size());
        assertTrue(run.err().contains("bad.sqlog: the file is empty"), run.err());
    }

    @Test
    void bytesAreUnknownWhereNoPacketHasALength() {
        byte[] text = Samples.bytes(sequence(HEADER_03, event(1, "transport:packet_sent", "{}")));

        assertTrue(Run.piped(text, "stats", "-", "--csv").out().contains("\nabcd,server,0,1,1,0,,0,0,0,"));
        assertEquals(
                List.of(),
                Run.piped(text, "stats", "-", "--json", "--where", "bytes_sent<1")
                        .ok()
                        .rows());
    }

    @Test
    void aTraceThatIsBeingRecodedCountsOnce() throws IOException {
        for (String token : List.of("1", "2-copy")) {
            write(directory.resolve("abcd_server.0123456789abcdef-" + token + ".sqlog.br.part"), sequence(HEADER_03));
        }

        assertEquals(List.of("abcd"), connections());
    }

    @Test
    void aPeersTextStaysText() {
        byte[] text = Samples.bytes(sequence(
                HEADER_03.replace("abcd", "=1+1"),
                event(1, "connectivity:connection_closed", "{'reason':'a,\\\"b\\\"\\n\\u001b[2J'}")));
        assertEquals(
                "'=1+1,server,0,1,,,,,,,,,,0,0,\"closed: a,\"\"b\"\"\\u000a\\u001b[2J\",standard input,none,",
                Run.piped(text, "stats", "-", "--csv").out().lines().toList().get(1));
        String table = Run.piped(text, "stats", "-").out();
        assertTrue(table.matches("([ -~]*\n){2}"), table);
    }
}
