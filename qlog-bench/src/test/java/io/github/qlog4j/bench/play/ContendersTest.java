package io.github.qlog4j.bench.play;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.bench.contender.Jackson;
import io.github.qlog4j.bench.contender.Log4j;
import io.github.qlog4j.bench.contender.Log4jClock;
import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.contender.Qlog4jOnDemand;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.script.Download;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContendersTest {
    private static final Workload WORKLOAD = Workload.of(Download.script(2000), 1, 2000);

    @ParameterizedTest
    @EnumSource(names = {"NONE", "ZSTD"})
    void jacksonWritesTheSameEventsAsQlog4j(Codec codec) throws IOException {
        try (Entrant ours = new Entrant("qlog4j", directory -> Qlog4j.into(directory, Compression.of(codec)));
                Entrant peer = new Entrant("Jackson", directory -> new Jackson(directory, Compression.of(codec)))) {
            ours.play(WORKLOAD);
            peer.play(WORKLOAD);

            assertEquals(
                    QlogFile.only(ours.directory()).events(),
                    QlogFile.only(peer.directory()).events());
            assertEquals(2000, ours.countAndDelete(WORKLOAD).qlogEvents());
        }
    }

    @Test
    void log4jIsCountedAfreshInEachRun() throws IOException {
        try (Entrant log4j = new Entrant("Log4j", Log4j::new)) {
            for (int run = 0; run < 2; run++) {
                log4j.play(WORKLOAD);
                assertEquals(2000, log4j.countAndDelete(WORKLOAD).lines());
            }
        }
    }

    @Test
    void aPacedRunLogsItsEventsAndReplacesTheConnectionsThatEnd() throws IOException {
        try (Entrant ours = new Entrant("qlog4j", directory -> Qlog4j.into(directory, Compression.of(Codec.ZSTD)))) {
            ours.play(new Pace(20, 2000, 10, 1), WORKLOAD.script());

            assertEquals(20 + 200, ours.countAndDelete(2000).files(), 20);
        }
    }

    @Test
    void eachOnDemandRunIsCountedFromItsSegments() throws IOException {
        try (Entrant ours = new Entrant("qlog4j", Qlog4jOnDemand::new)) {
            ours.play(WORKLOAD);
            assertEquals(1, ours.countAndDelete(WORKLOAD).files());
            ours.play(WORKLOAD);
            assertThrows(BenchmarkFailure.class, () -> ours.countAndDelete(WORKLOAD.totalEvents() + 1));
        }
    }

    @Test
    void log4jIsGivenTheScriptsTimesAsTheOthersAre() throws IOException {
        try (Entrant log4j = new Entrant("Log4j", Log4j::new)) {
            log4j.play(WORKLOAD);

            assertTrue(Files.readAllLines(
                            DirectoryContents.filesIn(log4j.directory()).get(0))
                    .get(0)
                    .startsWith("{\"time\":" + Log4jClock.SCRIPT_BEGINS_NANOS + ","));
        }
    }

    @Test
    void aMissingEventFailsTheRun() throws IOException {
        try (Entrant peer = new Entrant("Jackson", directory -> new Jackson(directory, Compression.of(Codec.NONE)))) {
            peer.play(WORKLOAD.limitedTo(1999));

            BenchmarkFailure failure = assertThrows(BenchmarkFailure.class, () -> peer.countAndDelete(WORKLOAD));
            assertEquals("Jackson was given 2000 events, but its output holds 1999", failure.getMessage());
        }
    }

    @Test
    void theGeneratedEventsAreValidQlog() throws IOException {
        try (Entrant ours = new Entrant("qlog4j", directory -> Qlog4j.into(directory, Compression.of(Codec.NONE)))) {
            ours.play(WORKLOAD);

            Outside.qlogCheck(ours.directory());
        }
    }
}
