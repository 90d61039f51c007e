package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.testing.Outside;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote, each of two pieces, open whole in every later one. They are never changed. */
class ReleasedFilesTest {
    static List<Path> release010() {
        return filesOf("0.1.0", 22);
    }

    /** Each directory has the segments of one agent. */
    static List<Path> segments020() {
        return filesOf("0.2.0/segments", 4);
    }

    private static List<Path> filesOf(String release, int count) {
        List<Path> files = Stream.of(Outside.root()
                        .resolve("qlog-tools/src/test/resources/released/" + release)
                        .toFile()
                        .listFiles())
                .map(File::toPath)
                .sorted()
                .toList();
        assertEquals(count, files.size());
        return files;
    }

    @ParameterizedTest
    @MethodSource("release010")
    void aFileOfTheFirstReleaseOpensWhole(Path file) throws IOException {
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

    private static void assertHasTheSample(String name, Read read) {
        List<QlogEvent> events = read.events().stream()
                .filter(event ->
                        !RecordFraming.RECOVERED_MESSAGE.equals(event.data().get("message")))
                .toList();

        assertEquals(
                name.replaceFirst("^(0\\.3|draft-\\d+).*", "$1"),
                read.traces().get(0).version());
        assertEquals(
                List.of("0", "1.5", "2", "3", "4.001"),
                events.stream()
                        .map(event -> event.time()
                                .subtract(events.get(0).time())
                                .stripTrailingZeros()
                                .toPlainString())
                        .toList());
        events.forEach(event -> assertEquals("3a1f", event.groupId()));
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
        if (!name.endsWith(".part")) {
            assertEquals(List.of(), read.warnings());
        }
    }
}
