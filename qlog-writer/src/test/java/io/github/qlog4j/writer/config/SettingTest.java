package io.github.qlog4j.writer.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "QLOG_MAX_DIR_SIZE|64M|67108864",
                "QLOG_MAX_DIR_SIZE|` 64 MiB `|67108864",
                "QLOG_MAX_DIR_SIZE|1.5gb|1610612736",
                "QLOG_MAX_DIR_SIZE|5000|5000",
                "QLOG_MAX_DIR_SIZE|99999999999T|9223372036854775807",
                "QLOG_MAX_TRACE_SIZE|Unlimited|9223372036854775807",
                "QLOG_MAX_AGE|7d|PT168H",
                "QLOG_MAX_AGE|1h 30min|PT1H30M",
                "QLOG_MAX_AGE|pt2m|PT2M",
                "QLOG_MAX_AGE|1m|PT1M",
                "QLOG_MAX_AGE|1H30M|PT1H30M",
                "QLOG_FLUSH_INTERVAL|500MS|PT0.5S",
                "QLOG_FLUSH_INTERVAL|0.25 s|PT0.25S",
                "QLOG_SAMPLE|1%|0.01",
                "QLOG_SAMPLE|.5|0.5",
                "QLOG_SAMPLE|1e-3|0.001",
                "QLOG_COMPRESSION|\"ZST : 3\"|Compression[codec=ZSTD, level=3]",
                "QLOG_COMPRESSION|br:0|Compression[codec=BROTLI, level=0]",
                "QLOG_COMPRESSION|gz|Compression[codec=GZIP, level=2]",
                "QLOG_SCHEMA|0.3|V0_3",
                "QLOG_SCHEMA|Draft-13|DRAFT_13",
                "QLOG_MODE|on_error|ON_ERROR",
                "QLOG_FORMAT|JSON-SEQ|JSON_SEQ"
            })
    void valuesAreReadAsPeopleTypeThem(String variable, String text, String expected) {
        Settings settings = EnvironmentSettings.read(new Environment(Map.of(variable, text), Map.of()));

        assertTrue(settings.isSet(named(variable)));
        assertEquals(expected, settings.get(named(variable)).toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "QLOG_MAX_DIR_SIZE|1,5G|a size such as",
                "QLOG_MAX_DIR_SIZE|0|at least 4K",
                "QLOG_MAX_DIR_SIZE|-1|a size such as",
                "QLOG_MAX_AGE|7|with its unit",
                "QLOG_MAX_AGE|7 moons|with its unit",
                "QLOG_MAX_AGE|P1Y|with its unit",
                "QLOG_MAX_AGE|P1M|with its unit",
                "QLOG_MAX_AGE|1M|M could be either",
                "QLOG_EVENTS|-h3:x*|matches no event",
                "QLOGFILE|-|/dev/stdout",
                "QLOGFILE|qlogs/|QLOGDIR takes a directory",
                "QLOG_FLUSH_INTERVAL|0s|at least 1ms",
                "QLOG_SAMPLE|10|from 0 to 1",
                "QLOG_SAMPLE|NaN|a share such as",
                "QLOG_MEMORY|1T|60% of the heap",
                "QLOG_THREADS|0|from 1 to 64",
                "QLOG_COMPRESSION|gzip:10|gzip[:1-9]",
                "QLOG_COMPRESSION|lz4|none, gzip",
                "QLOG_SCHEMA|0.4|0.3, draft-10, draft-13"
            })
    void aBadValueIsRefusedWithWhatIsAccepted(String variable, String text, String accepted) {
        var refusal = assertThrows(
                IllegalArgumentException.class, () -> named(variable).parse(text));

        assertTrue(refusal.getMessage().contains(accepted), refusal.getMessage());
    }

    @Test
    void aPropertyWinsAndAnEmptyValueIsUnset() {
        Settings settings = EnvironmentSettings.read(new Environment(
                Map.of("QLOG_MAX_TRACE_SIZE", "1M", "QLOGDIR", "a", "QLOGFILE", " ", "QLOG_THREADS", "2"),
                Map.of("qlog.max.trace.size", "2M", "qlog.dir", "b", "qlog.threads", "")));

        assertEquals(2L << 20, settings.get(Setting.MAX_TRACE_SIZE));
        assertEquals("b", settings.get(Setting.DIRECTORY).orElseThrow().toString());
        assertEquals(2, settings.get(Setting.THREADS));
        assertFalse(settings.isSet(Setting.FILE));
    }

    @Test
    void aTildeIsTheHomeDirectoryOnlyAsTheFirstName() {
        assertEquals(Optional.of(Path.of(System.getProperty("user.home"), "q")), Setting.DIRECTORY.parse("~/q"));
        assertEquals(Optional.of(Path.of("~q/~")), Setting.FILE.parse("~q/~"));
    }

    @Test
    void theBuilderThrowsOnABadValue() {
        QlogWriter writer = QlogWriter.builder();

        assertThrows(IllegalArgumentException.class, () -> writer.compression(Codec.ZSTD, 99));
        assertThrows(IllegalArgumentException.class, () -> writer.sampleRate(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> writer.memoryBytes(1));
        assertThrows(IllegalArgumentException.class, () -> writer.flushInterval(Duration.ofSeconds(-1)));
    }

    @Test
    void everySettingIsInTheManual() throws IOException {
        String manual = Files.readString(Outside.root().resolve("docs/configuration.md"));

        Setting.ALL.forEach(
                setting -> assertTrue(manual.contains("| `" + setting.variable() + "` |"), setting.variable()));
    }

    private static Setting<?> named(String variable) {
        return Setting.ALL.stream()
                .filter(setting -> setting.variable().equals(variable))
                .findFirst()
                .orElseThrow();
    }
}
