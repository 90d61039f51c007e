package io.github.qlog4j.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.bench.contender.Qlog4jOnDemand;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest implements CheckedOutside {
    private static final Path EXPECTED = Outside.root().resolve("qlog-bench/src/test/resources/catalogue");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "draft-10", "draft-13"})
    void everyFieldAndWordIsWrittenAsExpected(String schema) throws IOException {
        Child.Result result = Commands.bench("catalogue")
                .env("QLOGDIR", directory)
                .env("QLOG_SCHEMA", schema)
                .env("QLOG_REDACT", "none")
                .run();

        assertEquals(0, result.status(), result.output());
        keepForChecker(directory, "--coverage", "--allow-custom");
        QlogFile file = QlogFile.only(directory);
        long names = file.events().stream()
                .map(event -> event.get("name"))
                .distinct()
                .count();
        assertEquals(EventType.values().length + 1, names, "every type, and the custom event");
        Path expected = EXPECTED.resolve(schema + ".sqlog");
        String excerpt = Excerpt.of(file);
        if (Boolean.getBoolean("qlog4j.test.update")) {
            Files.writeString(expected, excerpt);
        }
        assertIterableEquals(
                Files.readAllLines(expected),
                excerpt.lines().toList(),
                expected.getFileName() + " differs; if that is intended, run the tests with -Dqlog4j.test.update=true");
    }

    /** After the comparison, which may rewrite the files. */
    @Test
    @Order(Order.DEFAULT + 1)
    void theExpectedFilesCoverEachSchemaWithNoFault() {
        String verdict = Outside.qlogCheck(EXPECTED, "--coverage", "--allow-custom");

        assertTrue(verdict.lines().anyMatch(line -> line.startsWith("3 files, ")), verdict);
    }

    /** Only the times differ, since each run has its own. */
    @ParameterizedTest
    @CsvSource({
        "0.3, none",
        "0.3, secrets",
        "0.3, strict",
        "draft-10, none",
        "draft-10, secrets",
        "draft-10, strict",
        "draft-13, none",
        "draft-13, secrets",
        "draft-13, strict"
    })
    void comesOutOfSegmentsAsItIsWrittenDirectly(String schema, String redaction) throws IOException {
        for (String mode : List.of("all", "on-demand")) {
            Child.Result result = Commands.bench("catalogue")
                    .env("QLOGDIR", directory.resolve(mode))
                    .env("QLOG_MODE", mode)
                    .env("QLOG_SCHEMA", schema)
                    .env("QLOG_REDACT", redaction)
                    .env("QLOG_REDACT_KEY", "key")
                    .run();
            assertEquals(0, result.status(), result.output());
        }

        try (InputStream decoded = Qlog4jOnDemand.decode(directory.resolve("on-demand"))) {
            assertEquals(
                    withoutTimes(QlogFile.text(
                            QlogFile.list(directory.resolve("all")).get(0))),
                    withoutTimes(new String(decoded.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }

    private static String withoutTimes(String qlog) {
        return qlog.replaceAll("\"(time|reference_time|epoch|wall_clock_time)\":(\"[^\"]*\"|[\\d.]+)", "");
    }
}
