package io.github.qlog4j.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "draft-10", "draft-13"})
    void coversTheWholeSchemaWithNoFault(String schema) {
        Child.Result result = Commands.bench("catalogue")
                .env("QLOGDIR", directory)
                .env("QLOG_SCHEMA", schema)
                .env("QLOG_REDACT", "none")
                .run();

        assertEquals(0, result.status(), result.output());
        long names = QlogFile.only(directory).events().stream()
                .map(event -> event.get("name"))
                .distinct()
                .count();
        assertEquals(EventType.values().length + 1, names, "every type, and the custom event");
        Outside.qlogCheck(directory, "--coverage", "--allow-custom");
    }
}
