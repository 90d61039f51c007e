package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote, each of two pieces, open whole in every later one. They are never changed. */
class ReleasedFilesTest {
    private static final Path RELEASED = Outside.root().resolve("qlog-tools/src/test/resources/released");

    /**
     * A killed agent's directory, in draft-13 and zstd. Of the sample traces, 3a20 is in its open file, 3a21 in the
     * journal, and 3a1f in both. The long trace 10a6 has a name reserved, and its first file was shipped. Traces 0000
     * to 0013 have a packet each, in the journal. The lock's boot id is zeroed.
     */
    private static final Path CRASHED = RELEASED.resolve("0.2.0/crashed");

    private static final List<String> CRASHED_SAMPLES = List.of("3a1f", "3a20", "3a21");
    private static final String RECOVERED = "qlog4j recovered this trace";
    private static final int SHORT_TRACES = 20;
    private static final int CRASHED_TRACES = CRASHED_SAMPLES.size() + 1 + SHORT_TRACES;

    @TempDir
    Path temp;

    static List<Path> release010() {
        return filesOf("0.1.0", 22);
    }

    static List<Path> release020() {
        return filesOf("0.2.0/files", 22);
    }

    /** Each directory has the segments of one agent. */
    static List<Path> segments020() {
        return filesOf("0.2.0/segments", 4);
    }

    private static List<Path> filesOf(String release, int count) {
        List<Path> files = Stream.of(RELEASED.resolve(release).toFile().listFiles())
                .map(File::toPath)
                .sorted()
                .toList();
        assertEquals(count, files.size());
        return files;
    }

    @ParameterizedTest
    @MethodSource({"release010", "release020"})
    void aFileOpensWhole(Path file) throws IOException {
        assertHasTheSample(file.getFileName().toString(), Read.of(Files.newInputStream(file)));
    }

    @ParameterizedTest
    @MethodSource("segments020")
    void segmentsOpenWholeAndTheirIndexFindsTheConnection(Path directory) throws IOException {
        Read read = Read.of(directory);

        assertHasTheSample(directory.getFileName().toString(), read);
        assertEquals(
                directory.toString().endsWith("recovered") ? 6 : 5,
                read.events().size());
        assertEquals(
                read.events().size(),
                Run.qlog("cat", directory, "--group", "3a1f").events().size());
    }

    @Test
    void aCrashedAgentsDirectoryIsReadWithItsJournal(@TempDir Path copy) throws IOException {
        copyCrashedTo(copy);

        assertHasTheCrashedTraces(copy);
    }

    @Test
    void anAgentRecoversACrashedAgentsDirectory(@TempDir Path copy) throws Exception {
        copyCrashedTo(copy);

        Qlog qlog = QlogWriter.builder().directory(copy).start();
        try (qlog) {
            Await.until("all are recovered", () -> qlog.stats().filesRecovered() >= CRASHED_TRACES);
        }

        assertEquals(0, qlog.stats().errors());
        List<Path> files = QlogFile.list(copy);
        assertEquals(CRASHED_TRACES, files.size());
        assertEquals(CRASHED_TRACES, copy.toFile().list().length, "nothing hidden is left");
        assertTrue(Files.exists(copy.resolve("10a6-2_server.sqlog.zst")), "the long trace has its reserved name");
        for (Path file : files) {
            assertTrue(file.toString().endsWith("_server.sqlog.zst"), file::toString);
            List<?> events = QlogFile.read(file).events();
            assertTrue(events.get(events.size() - 1).toString().contains(RECOVERED), file::toString);
        }
        assertHasTheCrashedTraces(copy);
    }

    private static void copyCrashedTo(Path copy) throws IOException {
        try (Stream<Path> tree = Files.walk(CRASHED)) {
            for (Path entry : tree.skip(1).toList()) {
                Files.copy(entry, copy.resolve(CRASHED.relativize(entry)));
            }
        }
    }

    private void assertHasTheCrashedTraces(Path directory) throws IOException {
        Path merged = temp.resolve("merged.qlog");
        Run.qlog("merge", directory, "-o", merged).ok();
        Read read = Read.of(merged);
        Map<String, List<QlogEvent>> traces = new TreeMap<>();
        read.byTrace().forEach(events -> traces.put(events.get(0).groupId(), logged(events)));

        assertEquals(CRASHED_TRACES, read.traces().size());
        read.traces().forEach(trace -> assertEquals("draft-13", trace.version()));
        CRASHED_SAMPLES.forEach(id -> assertIsTheSample(id, traces.get(id)));
        for (long number = 0; number < SHORT_TRACES; number++) {
            assertEquals(
                    List.of(Map.of("header", Map.of("packet_type", "1RTT", "packet_number", number))),
                    traces.get("%04x".formatted(number)).stream()
                            .map(QlogEvent::data)
                            .toList());
        }
        List<QlogEvent> continued = traces.get("10a6");
        assertEquals(3, continued.size());
        assertEquals(3727L, continued.get(0).fields().get("earlier_events"));
        assertEquals("last", continued.get(2).data().get("message"));
    }

    private static List<QlogEvent> logged(List<QlogEvent> events) {
        return events.stream()
                .filter(event -> !String.valueOf(event.data().get("message")).startsWith(RECOVERED))
                .toList();
    }

    private static void assertHasTheSample(String name, Read read) {
        assertEquals(
                name.replaceFirst("^(0\\.3|draft-\\d+).*", "$1"),
                read.traces().get(0).version());
        assertIsTheSample("3a1f", logged(read.events()));
        if (!name.endsWith(".part")) {
            assertEquals(List.of(), read.warnings());
        }
    }

    private static void assertIsTheSample(String groupId, List<QlogEvent> events) {
        assertEquals(
                List.of("0", "1.5", "2", "3", "4.001"),
                events.stream()
                        .map(event -> event.time()
                                .subtract(events.get(0).time())
                                .stripTrailingZeros()
                                .toPlainString())
                        .toList());
        events.forEach(event -> assertEquals(groupId, event.groupId()));
        assertEquals(
                Map.of("packet_type", "1RTT", "packet_number", 42L),
                events.get(1).data().get("header"));
        assertEquals(
                Map.of("smoothed_rtt", new BigDecimal("12.5"), "ssthresh", "18446744073709551615"),
                events.get(2).data());
        assertEquals(
                List.of(Map.of("name", ":path", "value", "/é"), Map.of("name", "cookie", "value", "[redacted]")),
                ((Map<?, ?>) events.get(3).data().get("frame")).get("headers"));
        assertEquals("done", events.get(4).data().get("reason"));
    }
}
