package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.KeyType;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the agent writes beyond one sorted trace of valid events. */
class AgentsAdditionsTest {
    @TempDir
    Path directory;

    @Test
    void anInvalidEventSurvivesConversionButNotRedaction() {
        Path file = directory.resolve("in.sqlog");
        try (Qlog qlog =
                QlogWriter.builder().file(file).redaction(Redaction.NONE).start()) {
            qlog.openTrace(null, VantagePoint.SERVER)
                    .quic()
                    .keyUpdated((KeyType) null)
                    .newKey(new byte[] {0x5e, (byte) 0xc2, (byte) 0xe7})
                    .log();
        }

        qlog("validate", file).ok();
        qlog("convert", file, directory.resolve("all.sqlog"), "--schema", "draft-13")
                .ok();
        qlog("convert", file, directory.resolve("redacted.sqlog"), "--redact", "secrets")
                .ok();

        assertTrue(QlogFile.text(directory.resolve("all.sqlog")).contains("5ec2e7"));
        assertFalse(QlogFile.text(directory.resolve("redacted.sqlog")).contains("5ec2e7"));
    }

    @ParameterizedTest
    @EnumSource
    void connectionsOnEitherSideOfAStepOfTheClockKeepTheirOwnDurations(TimeFormat format) {
        Path file = directory.resolve("all.sqlog");
        AtomicLong wall = new AtomicLong(1_800_000_000_000L);
        try (Qlog qlog = QlogWriter.builder()
                .file(file)
                .timeFormat(format)
                .clocks(() -> 0, () -> Instant.ofEpochMilli(wall.get()))
                .start()) {
            Trace before = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER);
            wall.addAndGet(-3_600_000);
            Trace after = qlog.openTrace(new byte[] {2}, VantagePoint.SERVER);
            for (long millis = 0; millis <= 4; millis++) {
                before.quic().packetSent(PacketType.ONE_RTT).log(millis * 10_000_000);
                after.quic().packetSent(PacketType.ONE_RTT).log(millis * 1_000_000);
            }
        }
        Path split = directory.resolve("split");

        qlog("validate", file).ok();
        qlog("split", file, "-o", split).ok();

        for (Path input : List.of(file, split)) {
            assertEquals(
                    List.of(40.0, 4.0),
                    qlog("stats", "--json", input).rows().stream()
                            .map(row -> row.get("duration_ms").getAsDouble())
                            .toList());
        }
    }

    /** As a {@code QLOGFILE} that could only be appended to. */
    @ParameterizedTest
    @ValueSource(strings = {".sqlog", ".sqlog.gz", ".sqlog.zst"})
    void runsThatFollowEachOtherInOneFileAreAllRead(String extension) throws IOException {
        Path all = Files.createFile(directory.resolve("all" + extension));
        for (int run = 1; run <= 2; run++) {
            Path file = directory.resolve(run + extension);
            try (Qlog qlog = QlogWriter.builder().file(file).start()) {
                qlog.openTrace(new byte[] {(byte) run}, VantagePoint.SERVER)
                        .loglevel()
                        .info("run")
                        .log();
            }
            Files.write(all, Files.readAllBytes(file), StandardOpenOption.APPEND);
        }

        qlog("validate", all).ok();
        assertEquals(2, qlog("stats", "--json", all).rows().size());
    }
}
