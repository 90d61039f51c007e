package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands read an agent's open files together with its journal. */
@Isolated
class JournalInputTest {
    private static final int TRACES = 5;

    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"NONE, JSON", "ZSTD, JSON_SEQ", "BROTLI, JSON_SEQ"})
    void aDirectoryGivesEachEventOnceAndStaysAsItIs(Codec codec, Format format) throws Exception {
        leaveJournal(QlogWriter.builder().compression(codec).format(format));
        List<Path> before = everything();

        Run cat = Run.qlog("cat", directory);
        for (int id = 0; id < TRACES; id++) {
            String group = "0" + id;
            assertEquals(
                    IntStream.range(0, id < 2 ? 6 : 3).mapToObj(String::valueOf).toList(),
                    cat.events().stream()
                            .filter(event -> event.get("group_id").getAsString().equals(group))
                            .map(event ->
                                    event.getAsJsonObject("data").get("message").getAsString())
                            .toList());
        }
        assertEquals("", cat.err());
        assertEquals(TRACES, Run.qlog("stats", "--json", directory).ok().rows().size());
        Run.qlog("validate", directory).ok();
        assertEquals(before, everything());
    }

    @Test
    void anOpenFileThatIsNamedIsContinuedToo(@TempDir Path out) throws Exception {
        leaveJournal(QlogWriter.builder());
        Path part = QlogFile.list(directory).stream()
                .filter(file -> file.getFileName().toString().startsWith("01_"))
                .findFirst()
                .orElseThrow();

        Run.qlog("convert", part, out.resolve("one.sqlog")).ok();
        assertEquals(3, QlogFile.read(part).events().size());
        assertEquals(6, QlogFile.only(out).events().size());
    }

    @Test
    void aJournalThatCannotBeReadFailsTheCommandButNotTheFiles() throws Exception {
        leaveJournal(QlogWriter.builder());
        Files.writeString(
                everything().stream()
                        .filter(file -> file.toString().endsWith(".journal"))
                        .findFirst()
                        .orElseThrow(),
                "QLJ\2 and whatever follows");

        Run stats = Run.qlog("stats", "--json", directory);
        assertEquals(List.of(1, 2), List.of(stats.status(), stats.rows().size()));
        assertTrue(stats.err().contains("needs a later release"), stats.err());
    }

    /** The first trace is finished, the second has an open file, and the others are only in the journal. */
    private void leaveJournal(QlogWriter writer) throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        List<Trace> traces = new ArrayList<>();
        try (Qlog qlog = writer.directory(directory)
                .threads(1)
                .flushInterval(Duration.ofHours(1))
                .closeTimeout(Duration.ofMillis(1))
                .sink(() -> piece -> {
                    if (piece.isLast()) {
                        released.join();
                    }
                })
                .start()) {
            for (int id = 0; id < TRACES; id++) {
                traces.add(qlog.openTrace(new byte[] {(byte) id}, VantagePoint.SERVER));
                log(traces.get(id), 0);
                if (id == 1) {
                    assertTrue(qlog.flush(Duration.ofMinutes(1)));
                    traces.forEach(trace -> log(trace, 3));
                }
            }
        }
        released.complete(null);
        Await.until(
                "the agent has ended",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("qlog4j-")));
        assertFalse(traces.get(0).isOpen());
    }

    private static void log(Trace trace, int from) {
        IntStream.range(from, from + 3)
                .forEach(number -> trace.loglevel().info(String.valueOf(number)).log());
    }

    private List<Path> everything() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.sorted().toList();
        }
    }
}
