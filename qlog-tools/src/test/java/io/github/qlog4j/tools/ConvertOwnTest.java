package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The writer's files, converted, against what the writer gives for that schema itself. */
class ConvertOwnTest {
    private static final Map<Schema, String> LABELS =
            Map.of(Schema.V0_3, "0.3", Schema.DRAFT_10, "draft-10", Schema.DRAFT_13, "draft-13");

    @TempDir
    Path directory;

    private Map<Schema, Path> write(UnaryOperator<QlogWriter> settings, int rounds, boolean withinLimits)
            throws Exception {
        Map<Schema, Path> files = new EnumMap<>(Schema.class);
        for (Schema schema : Schema.values()) {
            QlogWriter writer = settings.apply(Vocabulary.writer().schema(schema));
            files.put(
                    schema, Vocabulary.write(writer, Files.createTempDirectory(directory, "in"), rounds, withinLimits));
        }
        return files;
    }

    private void assertConverts(Map<Schema, Path> inputs, Map<Schema, Path> expected, String redaction) {
        Map<String, String> differences = new TreeMap<>();
        for (Schema to : Schema.values()) {
            QlogFile direct = QlogFile.read(expected.get(to));
            for (Schema from : Schema.values()) {
                Path out = directory.resolve("out.sqlog");
                qlog("convert", inputs.get(from), out, "--schema", LABELS.get(to), "--redact", redaction)
                        .ok();
                QlogFile converted = QlogFile.read(out);
                assertEquals(direct.header(), converted.header(), from + " to " + to);
                assertEquals(direct.events().size(), converted.events().size());
                for (int i = 0; i < direct.events().size(); i++) {
                    JsonObject event = direct.events().get(i);
                    compare(
                            from + " to " + to + " " + event.get("name").getAsString(),
                            event,
                            converted.events().get(i),
                            differences);
                }
            }
        }
        // The lists of 0.3 hold an ALPN as text alone, so bytes that are not UTF-8 cannot come back from there.
        differences.keySet().removeIf(place -> place.matches("V0_3 to .*_alpns\\[]\\.byte_value"));
        assertTrue(differences.isEmpty(), () -> String.join("\n", differences.values()));
    }

    private static void compare(
            String place, JsonElement direct, JsonElement converted, Map<String, String> differences) {
        if (direct instanceof JsonObject one && converted instanceof JsonObject other) {
            Set<String> keys = new TreeSet<>(one.keySet());
            keys.addAll(other.keySet());
            keys.forEach(key -> compare(place + "." + key, one.get(key), other.get(key), differences));
        } else if (direct instanceof JsonArray one
                && converted instanceof JsonArray other
                && one.size() == other.size()) {
            for (int i = 0; i < one.size(); i++) {
                compare(place + "[]", one.get(i), other.get(i), differences);
            }
        } else if (!Objects.equals(direct, converted)) {
            differences.putIfAbsent(place, place + ": the writer has " + direct + ", convert " + converted);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "SECRETS"})
    void theWholeVocabularyConvertsBetweenAllSchemas(Redaction redaction) throws Exception {
        Map<Schema, Path> files = write(writer -> writer.redaction(redaction), Integer.getInteger("rounds", 8), false);
        assertConverts(files, files, "none");
    }

    @ParameterizedTest
    @EnumSource(names = {"SECRETS", "STRICT"})
    void redactionIsTheWriters(Redaction redaction) throws Exception {
        System.setProperty("qlog.redact.key", "for tests");
        try {
            assertConverts(
                    write(writer -> writer.redaction(Redaction.NONE), 5, true),
                    write(writer -> writer.redaction(redaction).redactionKey("for tests"), 5, true),
                    redaction.name());
        } finally {
            System.clearProperty("qlog.redact.key");
        }
    }

    @Test
    void absoluteTimesConvert() throws Exception {
        Map<Schema, Path> files = write(writer -> writer.timeFormat(TimeFormat.ABSOLUTE), 1, true);
        assertConverts(files, files, "none");
    }

    @Test
    void deltasConvertExceptThat03HasNoStartOfTheTrace() throws Exception {
        Map<Schema, Path> files = write(writer -> writer.timeFormat(TimeFormat.DELTA), 1, true);
        Path out = directory.resolve("out.sqlog");
        qlog("convert", files.get(Schema.DRAFT_13), out, "--schema", "0.3").ok();
        assertEquals(
                QlogFile.read(files.get(Schema.V0_3)).header(),
                QlogFile.read(out).header());
        assertEquals(times(files.get(Schema.V0_3)), times(out));

        qlog("convert", files.get(Schema.V0_3), out, "--schema", "draft-13").ok();
        assertEquals(times(files.get(Schema.V0_3)), times(out));
        JsonObject common = QlogFile.read(out).trace().getAsJsonObject("common_fields");
        assertEquals("relative_to_previous_event", common.get("time_format").getAsString());
        assertEquals(
                Samples.json("{'clock_type':'system','epoch':'1970-01-01T00:00:00.000Z'}"),
                common.get("reference_time"));
    }

    private static List<BigDecimal> times(Path file) {
        return QlogFile.read(file).events().stream()
                .map(event -> event.get("time").getAsBigDecimal().stripTrailingZeros())
                .toList();
    }

    @Test
    void theWritersFilesAreValid() throws Exception {
        for (Path file :
                write(writer -> writer.redaction(Redaction.NONE), 10, true).values()) {
            Run run = qlog("validate", file);
            assertTrue(
                    run.out()
                            .contains(
                                    "; events: " + QlogFile.read(file).events().size()),
                    run.out());
            // A caller can leave out the number that an HTTP/3 frame of some type needs.
            String expected = ".*data\\.frame\\.(push_id|id|frame_type_\\w+) is required.*";
            assertEquals(
                    List.of(),
                    run.out()
                            .lines()
                            .filter(line -> line.startsWith("error") && !line.matches(expected))
                            .toList());
        }
    }
}
