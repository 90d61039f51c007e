package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote, each of two pieces, open whole in every later one. They are never changed. */
class ReleasedFilesTest {
    static List<Path> release010() {
        List<Path> files = QlogFile.list(Outside.root().resolve("qlog-tools/src/test/resources/released/0.1.0"));
        assertEquals(22, files.size());
        return files;
    }

    @ParameterizedTest
    @MethodSource("release010")
    void aFileOfTheFirstReleaseOpensWhole(Path file) throws IOException {
        String name = file.getFileName().toString();
        Read read = Read.of(Files.newInputStream(file));
        List<QlogEvent> events = read.events();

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
