package io.github.qlog4j.bench.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the tests with real servers share. */
final class Fixtures {
    static final Identity IDENTITY = identity();

    /** For a child JVM that does little. */
    static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private Fixtures() {}

    /** Waits until so many traces have ended without help from the agent's close, and have their files. */
    static void awaitFiles(Qlog qlog, int count) throws Exception {
        Await.until(
                count + " finished files",
                () -> qlog.flush(Duration.ofSeconds(30)) && qlog.stats().filesFinished() >= count);
    }

    static QlogFile read(Path directory, String vantagePoint) {
        List<Path> files = QlogFile.list(directory).stream()
                .filter(file -> file.getFileName().toString().contains("_" + vantagePoint + "."))
                .toList();
        assertEquals(1, files.size(), files::toString);
        return QlogFile.read(files.get(0));
    }

    static void assertClosed(String expected, QlogFile file) {
        assertEquals(List.of(JsonParser.parseString(expected)), file.data("connection_closed"));
    }

    static List<JsonObject> objects(JsonObject parent, String key) {
        return parent.getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static Identity identity() {
        try {
            return Identity.generate();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
