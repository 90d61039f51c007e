package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.format.replay.JournalContents;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Overflow;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole agents with more active traces than get a piece in each interval. */
class JournalTest extends Fixture {
    private static final int MANY = 1500;

    @Test
    void killLosesNothingThatTheJournalHadAndRepeatsNothing() throws Exception {
        Host host = endedLater(new Host(Host.of(Crowded.class, directory))).awaitReady();
        Await.until("the journal is in use, and each long trace is there or in a file", () -> {
            Set<String> stems = new HashSet<>(saved());
            boolean inUse = !stems.isEmpty();
            for (File file : directory.toFile().listFiles(entry -> entry.length() > 0)) {
                stems.add(file.getName().replaceFirst("\\..*", ""));
            }
            return inUse
                    && IntStream.range(0, MANY).mapToObj(Traffic::stem).allMatch(stems::contains)
                    && stems.size() > MANY + 20;
        });
        host.kill();

        recover();
        List<String> names = Checks.namesIn(directory);
        assertEquals(names.size(), directory.toFile().list().length);
        for (String name : names) {
            assertTrue(name.matches("[0-9a-f]{8}_server.sqlog.zst"), name);
            QlogFile file = QlogFile.read(directory.resolve(name));
            int first = Integer.parseInt(name.substring(0, 8), 16) < MANY ? 1 : 0;
            assertPackets(Math.max(first, file.named("packet_sent").size()), file);
        }
        assertEquals(Traffic.stem(MANY - 1) + ".sqlog.zst", names.get(MANY - 1));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void closingThatRunsOutOfTimeLosesNoEvent(Form form) throws Exception {
        Stall stall = endedLater(new Stall());
        Qlog qlog = start(form.applyTo(toDirectory()).threads(2).sink(stall).closeTimeout(Duration.ofMillis(1)));
        List<Trace> traces = openMany(qlog, 40);
        traces.forEach(trace -> logPackets(trace, 0, 7));
        qlog.close();
        QlogStats stats = qlog.stats();
        assertWarnedOnce(
                "gave up waiting",
                "0 events were not written",
                "266 events in the journal, which further sinks will not get");
        stall.release();
        Await.until("the threads end", () -> agentThreads().isEmpty());

        recover();
        assertEquals(
                List.of(280L, 280L, 266L),
                List.of(stats.eventsOffered(), stats.eventsWritten(), stats.eventsLostBySinks()));
        IntStream.range(0, 40).forEach(id -> assertPackets(7, QlogFile.read(directory.resolve(form.nameOf(id)))));
        assertEquals(40, directory.toFile().list().length);
        Host.keepReachable(traces);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flush()", "interval", "sink"})
    void everyTraceGetsItsPieceForWhoeverCountsOnIt(String asker) throws Exception {
        QlogWriter writer = crowded(directory);
        Qlog qlog = start(
                asker.equals("sink")
                        ? writer.sink(new MemorySink())
                        : asker.equals("interval") ? writer.flushInterval(Duration.ofSeconds(1)) : writer);
        List<Trace> traces = openMany(qlog, MANY);
        traces.forEach(trace -> logPackets(trace, 0, 2));
        if (asker.equals("flush()")) {
            Await.until("the journal has them", () -> !saved().isEmpty());
            flush(qlog);
            assertEquals(2 * MANY, qlog.stats().eventsWritten());
        } else {
            Await.until("they are written", () -> {
                assertEquals(List.of(), saved());
                return qlog.stats().eventsWritten() == 2 * MANY;
            });
        }

        assertEquals(MANY, Checks.namesIn(directory).size());
        Host.keepReachable(traces);
    }

    @Test
    void anotherAgentsJournalCountsAgainstTheSizeLimit() throws Exception {
        Qlog other = start(toDirectory());
        writeTrace(other, 1, 10);
        flush(other);
        String owner = directory
                .toFile()
                .list((parent, name) -> name.endsWith(".lock"))[0]
                .replaceAll("\\.writer-|\\.lock", "");
        Files.write(
                Files.createDirectory(directory.resolve(".journal-" + owner)).resolve("1-1.journal"),
                new byte[100_000]);

        Qlog limited = start(toDirectory().maxDirectoryBytes(100_000));
        limited.close();
        assertEquals(1, limited.stats().filesDeleted());
    }

    private void recover() {
        lossless()
                .directory(directory)
                .closeTimeout(Duration.ofMinutes(10))
                .start()
                .close();
    }

    /** The stems of the traces that a reader finds in the journal. */
    private List<String> saved() throws IOException {
        List<String> stems = new ArrayList<>();
        for (File journal : directory.toFile().listFiles(entry -> JournalContents.isJournal(entry.toPath()))) {
            try (JournalContents contents = JournalContents.open(journal.toPath(), warnings::add)) {
                contents.forEach(
                        (consumer, trace) -> stems.add(trace.finalName().replaceFirst("\\..*", "")));
            }
        }
        return stems;
    }

    private static QlogWriter crowded(Path directory) {
        return QlogWriter.builder()
                .directory(directory)
                .threads(1)
                .memoryBytes(8 << 20)
                .overflow(Overflow.BLOCK);
    }

    /** Logs to many traces until it is killed, while short ones come and go. */
    static final class Crowded {
        private Crowded() {}

        public static void main(String[] arguments) throws Exception {
            Qlog qlog = crowded(Path.of(arguments[0])).compression(Codec.ZSTD).start();
            List<Trace> traces = openMany(qlog, MANY);
            Trace[] brief = new Trace[12];
            var unused = inBackground(() -> {
                for (int round = 0; ; round++) {
                    for (Trace trace : traces) {
                        logPacket(trace, round);
                    }
                    if (round >= brief.length) {
                        brief[round % brief.length].close();
                    }
                    brief[round % brief.length] = open(qlog, MANY + round);
                    logPackets(brief[round % brief.length], 0, 3);
                    Thread.sleep(100);
                }
            });
            Host.idle();
        }
    }
}
