package io.github.qlog4j.writer.consumer;

import static io.github.qlog4j.writer.consumer.JournalRig.log;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What goes to a trace's own file at the flush interval, and what to the journal. */
class FlushTimerTest {
    private static final int MANY = 4 * Backlogs.FEW;

    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path directory;

    private final Settings settings = new Settings();
    private JournalRig rig;

    @Test
    void fewActiveTracesGetTheirPiecesHoweverManyAreOpen() throws Exception {
        List<Trace> traces = open(MANY);
        traces.subList(0, Backlogs.FEW).forEach(trace -> log(trace, 0, 2));
        rig.drain();
        assertEquals(0, written());

        rig.tick();

        assertEquals(2 * Backlogs.FEW, written());
        assertEquals(List.of(), JournalRig.segmentsIn(directory));
    }

    @Test
    void manyActiveTracesGoToTheJournalWhichIsGoneAfterACleanClose() throws Exception {
        List<Trace> traces = open(MANY);
        traces.forEach(trace -> log(trace, 0, 2));
        rig.tick();

        assertEquals(2 * MANY, written() + rig.counters.get(Counter.ONLY_IN_JOURNAL));
        assertTrue(written() <= 2 * (Backlogs.FEW + 40), written() + " were written");

        rig.close();
        assertEquals(List.of(2L * MANY, 0L), List.of(written(), rig.counters.get(Counter.ONLY_IN_JOURNAL)));
        assertEquals(MANY, directory.toFile().list().length);
        assertEquals("", reports.toString());
    }

    @Test
    void aQuietTimeEmptiesTheJournal() throws Exception {
        open(MANY).forEach(trace -> log(trace, 0, 2));
        for (int second = 0; second < MANY / 32; second++) {
            rig.tick();
        }
        rig.parts.journal.tend();

        assertEquals(2 * MANY, written());
        assertEquals(List.of(), JournalRig.segmentsIn(directory));
    }

    @Test
    void anIdleTraceDoesNotKeepTheJournalGrowingPastItsShareOfTheLimit() throws Exception {
        settings.set(Setting.MAX_DIR_SIZE, 4L << 20);
        settings.set(Setting.COMPRESSION, Compression.of(Codec.ZSTD));
        List<Trace> traces = open(MANY);
        long largest = 0;
        for (int second = 0; second < 12; second++) {
            for (Trace trace : traces.subList(second == 0 ? 0 : 10, MANY)) {
                log(trace, 20 * second, 20 * second + 20);
                rig.drain();
            }
            rig.tick();
            largest = Math.max(
                    largest,
                    JournalRig.segmentsIn(directory).stream()
                            .mapToLong(file -> file.toFile().length())
                            .sum());
        }

        assertTrue(largest > 1 << 19 && largest < (1 << 20) + (64 << 10), largest + " bytes");
        assertEquals("", reports.toString());
    }

    @Test
    void closingMayFillTheJournalPastItsUsualShare() throws Exception {
        settings.set(Setting.MAX_DIR_SIZE, 4L << 20);
        for (Trace trace : open(MANY)) {
            log(trace, 0, 80);
            rig.drain();
        }
        rig.saveAll();
        assertTrue(rig.counters.get(Counter.ONLY_IN_JOURNAL) < 80 * MANY);

        rig.parts.journal.beginClosing();
        rig.saveAll();
        assertEquals(80 * MANY, rig.counters.get(Counter.ONLY_IN_JOURNAL));
    }

    @Test
    void aDirectoryThatFailsForAWhileDoesNotCostEveryTraceItsEarlierEvents(@TempDir Path aside) throws Exception {
        List<Trace> traces = open(MANY);
        traces.forEach(trace -> log(trace, 0, 2));
        rig.saveAll();
        Files.move(directory, aside.resolve("moved"));
        Files.createFile(directory);
        rig.parts.journal.tend();
        traces.forEach(trace -> log(trace, 2, 4));
        rig.tick();
        rig.tick();
        Files.delete(directory);
        rig.close();

        long dropped = rig.counters.dropped(DropCause.WRITE_FAILED);
        assertEquals(4 * MANY, written() + dropped);
        assertTrue(dropped > 0 && dropped < 4 * MANY / 10, dropped + " were dropped");
    }

    @Test
    void aJournalThatIsRemovedIsMadeGood(@TempDir Path images) throws Exception {
        open(MANY).forEach(trace -> log(trace, 0, 2));
        rig.tick();
        for (Path segment : JournalRig.segmentsIn(directory)) {
            Files.delete(segment);
        }
        rig.parts.journal.tend();
        rig.tick();
        rig.tick();

        Path image = rig.crashInto(images.resolve("image"));
        assertEquals(MANY, JournalRig.recover(image).filesRecovered());
        QlogFile.list(image).forEach(file -> assertEquals(List.of(0L, 1L), JournalRig.packetsIn(QlogFile.read(file))));
        assertTrue(reports.mention("cannot keep its journal"), reports::toString);
    }

    private List<Trace> open(int count) {
        rig = new JournalRig(directory, settings, 8 << 20);
        return IntStream.range(0, count).mapToObj(rig::open).toList();
    }

    private long written() {
        return rig.counters.get(Counter.WRITTEN);
    }
}
