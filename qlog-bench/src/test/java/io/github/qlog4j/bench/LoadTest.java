package io.github.qlog4j.bench;

import static io.github.qlog4j.bench.Commands.assertFails;
import static io.github.qlog4j.bench.Commands.bench;
import static io.github.qlog4j.bench.Commands.summaryOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadTest {
    @TempDir
    Path directory;

    @Test
    void writesEveryEventOfEveryConnectionWithoutGarbage() {
        JsonObject summary = summaryOf(bench("load", "--connections", "5", "--events", "2000", "--threads", "2")
                .env("QLOGDIR", directory)
                .env("QLOG_COMPRESSION", "zstd")
                .env("QLOG_OVERFLOW", "block"));

        assertEquals(10_000, summary.get("offered").getAsLong());
        assertEquals(10_000, summary.get("written").getAsLong());
        assertEquals(0, summary.get("dropped").getAsLong());
        assertEquals(5, summary.get("files").getAsLong());
        assertTrue(summary.get("allocated_bytes_per_event").getAsDouble() < 1, summary::toString);
        assertEquals(
                Collections.nCopies(5, 2000),
                QlogFile.list(directory).stream()
                        .map(file -> QlogFile.read(file).events().size())
                        .toList());
    }

    @Test
    void accountsForWhatIsFilteredAndWhatTheFlightRecorderLetsGo() {
        JsonObject summary = summaryOf(bench("load", "--connections", "3", "--events", "100")
                .env("QLOGDIR", directory)
                .env("QLOG_MODE", "on-error")
                .env("QLOG_EVENTS", "-*:connection_started"));

        assertEquals(300, summary.get("offered").getAsLong());
        assertEquals(3, summary.get("skipped").getAsLong());
        assertEquals(297, summary.get("discarded").getAsLong());
        assertEquals(0, summary.get("files").getAsLong());
    }

    @Test
    void namesWhatIsWrong() {
        assertFails(bench("load", "--connections", "1", "--events", "1"), "QLOGDIR");
        assertFails(bench("load", "--connections", "0", "--events", "1"), "'0' is not a whole number");
    }

    @Test
    void soakLosesNothingAndExitsAsItsVerdictSays() {
        Child.Result result = bench("soak", "--minutes", "0.01", "--rate", "2000", "--connections", "20")
                .run();

        // So short a run is all warm-up, so either verdict is right.
        String json = result.output()
                .lines()
                .filter(line -> line.startsWith("{"))
                .findFirst()
                .orElseThrow();
        JsonObject summary = JsonParser.parseString(json).getAsJsonObject();
        assertEquals(summary.get("flat").getAsBoolean() ? 0 : 1, result.status(), result.output());
        assertEquals(summary.get("offered"), summary.get("written"));
        assertEquals(summary.get("connections"), summary.get("files"));
        assertTrue(summary.get("connections").getAsLong() > 20, json);
    }
}
