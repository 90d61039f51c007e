package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a trace does not give a figure, it must not pass for 0. */
class UnknownFiguresTest {
    @TempDir
    Path directory;

    private static Run stats(String... events) {
        List<String> all = new ArrayList<>();
        for (int number = 0; number < 6; number++) {
            all.add(event(
                    number,
                    "transport:packet_sent",
                    "{'header':{'packet_type':'1RTT','packet_number':" + number
                            + "},'frames':[{'frame_type':'stream','stream_id':0,'offset':" + number
                            + ",'length':1}]}"));
        }
        all.addAll(List.of(events));
        return Run.piped(Samples.bytes(Samples.sequence(HEADER_03, all)), "stats", "-", "--json")
                .ok();
    }

    private static String ack(String ranges) {
        return event(
                7,
                "transport:packet_received",
                "{'header':{'packet_type':'1RTT'},'frames':[{'frame_type':'ack','acked_ranges':" + ranges + "}]}");
    }

    private static void assertUnknown(Run run, String column, String warning) {
        assertTrue(run.rows().get(0).get(column).isJsonNull(), run.out());
        assertTrue(run.err().contains(warning), run.err());
    }

    @Test
    void eventsThatLookLikeLossOrMetrics() {
        assertUnknown(
                stats(event(9, "acme:loss_burst", "{'n':4}")),
                "packets_lost",
                "acme:loss_burst seems to be about loss");
        assertUnknown(
                stats(event(9, "recovery:packet_lost", "{'packet_numbers':[1,2]}")),
                "loss_rate",
                "seems to count packets");
        assertUnknown(
                stats(event(9, "recovery:packet_lost", "{'lost_packets':'some'}")),
                "loss_rate",
                "seems to count packets");
        assertUnknown(
                stats(event(9, "acme:rtt_sample", "{'us':4}")), "min_rtt_ms", "acme:rtt_sample seems to have metrics");
        assertUnknown(stats(event(9, "recovery:metrics_updated", "{'srtt':4}")), "smoothed_rtt_ms", "RTTs are unknown");
        assertUnknown(
                stats(event(9, "recovery:metrics_updated", "{'min_rtt':'4ms'}")), "min_rtt_ms", "RTTs are unknown");
    }

    @Test
    void acksShowThatLossEventsWereFilteredOut() {
        assertUnknown(stats(ack("[[0],[2,5]]")), "packets_lost", "the ACKs pass over packets");

        Run reordered = stats(ack("[[0],[2,5]]"), ack("[[5,0]]"), event(9, "acme:loss_timer", "{}"));

        assertEquals(0, reordered.rows().get(0).get("packets_lost").getAsInt());
        assertEquals("", reordered.err());
    }

    @ParameterizedTest
    @CsvSource({
        "files,-packet_lost,packets_lost",
        "segments,-packet_lost,packets_lost",
        "one file,-packet_lost,loss_rate",
        "files,-packet_sent,bytes_sent",
        "files,-packet_received,packets_received"
    })
    void theWriterSaysWhatItsFilterHides(String form, String events, String column) {
        QlogWriter writer = form.equals("one file")
                ? QlogWriter.builder().file(directory.resolve("all.sqlog"))
                : QlogWriter.builder().directory(directory).mode(form.equals("files") ? Mode.ALL : Mode.ON_DEMAND);
        try (Qlog qlog = writer.events(events).start()) {
            Exchanges.log(qlog, 1, "/", 5);
            try (Trace bare = qlog.openTrace(new byte[] {2}, VantagePoint.SERVER)) {
                bare.quic().packetSent(PacketType.ONE_RTT).log();
                bare.quic().packetReceived(PacketType.ONE_RTT).log();
            }
        }

        Run run = Run.qlog("stats", directory, "--json").ok();

        assertEquals(
                List.of(true, true),
                run.rows().stream().map(row -> row.get(column).isJsonNull()).toList());
        assertEquals(events.equals("-packet_lost") ? 1 : 0, run.err().lines().count(), run.err());
    }

    @Test
    void theRttsOfTwoPathsAreNotMixed() {
        Run run = stats(
                "{'time':7,'name':'recovery:metrics_updated','tuple':'wifi','data':{'min_rtt':12,'smoothed_rtt':13}}",
                "{'time':8,'name':'recovery:metrics_updated','tuple':'wifi','data':{'smoothed_rtt':14}}",
                "{'time':9,'name':'recovery:metrics_updated','tuple':'cell','data':{'min_rtt':90,'smoothed_rtt':95}}");

        assertEquals(12, run.rows().get(0).get("min_rtt_ms").getAsInt());
        assertEquals(14, run.rows().get(0).get("smoothed_rtt_ms").getAsInt());
    }
}
