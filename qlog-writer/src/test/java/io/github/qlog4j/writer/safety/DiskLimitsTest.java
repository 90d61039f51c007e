package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiskLimitsTest extends Fixture implements CheckedOutside {
    private static final int LIMIT = 64 << 10;

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aTraceStopsAtItsLimitSaysSoAndStillGetsItsClosingEvent(Form form) {
        Qlog qlog = start(form.applyTo(toDirectory()).maxTraceBytes(LIMIT));
        try (Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, 100);
            flush(qlog);
            logPackets(trace, 100, Traffic.LONG_TRACE);
            trace.quic().connectionClosed().reason("done").log();
        }
        flush(qlog);

        QlogFile file = QlogFile.only(directory);
        assertWithin(
                LIMIT - 2048,
                LIMIT,
                QlogFile.text(QlogFile.list(directory).get(0)).length(),
                "JSON");
        assertEquals(
                qlog.stats().eventsDropped(DropCause.TRACE_SIZE_LIMIT), assertGapsMarked(Traffic.LONG_TRACE, file));
        assertTrue(file.named("warning").get(0).toString().contains("stopped this trace here"));
        assertTrue(Checks.nameOf(Checks.lastOf(file)).endsWith(":connection_closed"));
        assertBalanced(Traffic.LONG_TRACE + 1, qlog.stats());
    }

    @Test
    void inOneFileEachTraceHasItsOwnLimit() {
        try (Qlog qlog = lossless()
                .file(directory.resolve("all.sqlog"))
                .maxTraceBytes(LIMIT)
                .start()) {
            writeTrace(qlog, 1, 1000);
            writeTrace(qlog, 2, 10);
        }

        assertWithin(500, 900, assertGapsMarked(1000, Checks.groupOf(1, QlogFile.only(directory))), "missing");
        assertPackets(10, Checks.groupOf(2, QlogFile.only(directory)));
    }

    @Test
    void aStoppedTraceWhoseEndIsRefusedOnceStillSaysAllItLacks() {
        MemorySink sink = new MemorySink();
        Qlog qlog = start(lossless().sink(sink).maxTraceBytes(LIMIT));
        try (Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, 1000);
            flush(qlog);
            sink.refuse("away");
        }
        flush(qlog);
        sink.accept();
        qlog.close();

        assertEquals(qlog.stats().eventsDropped(), assertGapsMarked(1000, sink.traceOf(1)));
    }

    @ParameterizedTest
    @EnumSource
    void theDirectoryStaysBelowItsLimitByLosingItsOldestFiles(Codec codec) throws Exception {
        Form form = new Form(codec, Format.JSON_SEQ);
        int limit = codec == Codec.NONE ? LIMIT : 8 << 10;
        Qlog qlog = start(form.applyTo(toDirectory()).maxDirectoryBytes(limit));
        for (int id = 0; id < 50; id++) {
            try (Trace trace = open(qlog, id)) {
                logPackets(trace, 0, 20);
                flush(qlog);
                logPackets(trace, 20, 40);
            }
            flush(qlog);
            assertWithin(1, limit, Checks.bytesIn(directory), "bytes");
        }

        int deleted = (int) qlog.stats().filesDeleted();
        assertEquals(IntStream.range(deleted, 50).mapToObj(form::nameOf).toList(), Checks.namesIn(directory));
        assertWithin(limit / 2, limit, Checks.bytesIn(directory), "bytes");
        assertEquals(0, qlog.stats().eventsDropped());
    }

    @Test
    void smallOpenTracesThatFillTheLimitPauseWritingUntilTheyClose() {
        Qlog qlog = start(toDirectory().maxDirectoryBytes(LIMIT));
        List<Trace> traces = openMany(qlog, 40);
        traces.forEach(trace -> logPackets(trace, 0, 10));
        flush(qlog);
        assertWithin(LIMIT / 2, LIMIT, Checks.bytesIn(directory), "bytes");
        long dropped = qlog.stats().eventsDropped(DropCause.DISK_LIMIT);
        assertWithin(10, 200, dropped, "dropped");

        traces.forEach(Trace::close);
        writeTrace(qlog, 99, 200);
        flush(qlog);

        assertPackets(200, fileOf(99));
        assertEquals(dropped, qlog.stats().eventsDropped());
        assertWarnedOnce("QLOG_MAX_DIR_SIZE");
    }

    @Test
    void aFileThatCannotBeDeletedStopsNeitherWritingNorOtherDeletions() throws Exception {
        Path stuck = directory.resolve("aa_server.sqlog");
        for (Path old : List.of(stuck, directory.resolve("bb_server.sqlog"))) {
            Files.setLastModifiedTime(Files.writeString(old, "old"), FileTime.fromMillis(0));
        }
        String chattr = Outside.command("chattr");
        Outside.require(Child.of(List.of(chattr, "+i", stuck.toString())).run().status() == 0, "immutable files");
        try (Qlog qlog = toDirectory()
                .maxDirectoryBytes(LIMIT)
                .maxAge(Duration.ofDays(1))
                .start()) {
            writeTrace(qlog, 1, 10);
        } finally {
            Child.of(List.of(chattr, "-i", stuck.toString())).run();
        }

        assertPackets(10, fileOf(1));
        assertEquals(2, QlogFile.list(directory).size());
        assertWarnedOnce("cannot delete");
    }

    @Test
    void nothingIsDeletedForAPieceThatCanNeverFit() {
        Qlog qlog = start(toDirectory().maxDirectoryBytes(LIMIT));
        writeTrace(qlog, 1, 10);
        flush(qlog);
        writeTrace(qlog, 2, 1000);
        qlog.close();

        assertPackets(10, QlogFile.only(directory));
        assertEquals(1000, qlog.stats().eventsDropped(DropCause.DISK_LIMIT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"age", "size", "neither"})
    void onlyOurOwnFinishedFilesAreEverDeleted(String limit, @TempDir Path elsewhere) throws Exception {
        Path target = old(elsewhere.resolve("aa_server.sqlog"));
        Files.createSymbolicLink(directory.resolve("bb_server.sqlog"), target);
        Files.createSymbolicLink(directory.resolve("cc_server.sqlog"), elsewhere);
        Path nested =
                old(Files.createDirectory(directory.resolve("dd_server.sqlog")).resolve("ee_server.sqlog"));
        for (String foreign : List.of("notes.txt", "capture.sqlog", "ff_server.sqlog.bak", "8A_server.sqlog")) {
            old(directory.resolve(foreign));
        }
        List<String> others = Checks.namesIn(directory);
        Path ours = old(directory.resolve("8a1f-2_client.qlog.zst"));
        Path fresh = Files.writeString(directory.resolve("8a20_client.sqlog"), "fresh");

        QlogWriter writer = switch (limit) {
            case "age" -> toDirectory().maxAge(Duration.ofDays(7));
            case "size" -> toDirectory().maxDirectoryBytes(4096);
            default -> toDirectory();
        };
        writer.start().close();

        assertEquals(limit.equals("neither"), Files.deleteIfExists(ours));
        Files.delete(fresh);
        assertEquals(others, Checks.namesIn(directory));
        assertTrue(Files.exists(target) && Files.exists(nested));
    }

    @Test
    void oldFilesExpireThoughNoInodeIsLeftForTheLock() throws Exception {
        endedLater(Mount.tmpfs(directory, "size=2m,nr_inodes=4"));
        for (String stem : List.of("aa", "bb", "cc")) {
            old(directory.resolve(stem + "_server.sqlog"));
        }
        Qlog qlog = start(toDirectory().maxAge(Duration.ofDays(7)));
        Await.until("the files expire", () -> qlog.stats().filesDeleted() == 3);
        writeTrace(qlog, 1, 10);
        qlog.close();

        assertPackets(10, QlogFile.only(directory));
        assertWarnedOnce("No space left");
    }

    @Test
    void filesExpireWhileTheAgentIdlesButOpenOnesStay() throws Exception {
        Qlog qlog = start(toDirectory().maxAge(Duration.ofMillis(10)));
        Trace trace = open(qlog, 1);
        logPacket(trace, 0);
        flush(qlog);
        writeTrace(qlog, 2, 1);
        Await.until("the file expires", () -> qlog.stats().filesDeleted() == 1);

        assertPackets(1, QlogFile.only(directory));
        Host.keepReachable(trace);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writingPausesBeforeTheVolumeIsFullAndResumes(boolean oneFile) throws Exception {
        Mount volume = endedLater(Mount.tmpfs(directory, "size=2m"));
        Path ballast = volume.fill(1 << 20);
        Qlog qlog = start(oneFile ? lossless().file(directory.resolve("all.sqlog")) : toDirectory());
        Trace trace = open(qlog, 1);
        for (int number = 0; number < 8000; number += 100) {
            logPackets(trace, number, number + 100);
            flush(qlog);
        }
        assertWithin(100 << 10, 200 << 10, volume.freeBytes(), "free bytes");
        Files.delete(ballast);
        logPackets(trace, 8000, 8100);
        qlog.close();

        QlogFile file = QlogFile.only(directory);
        assertEquals(qlog.stats().eventsDropped(DropCause.DISK_LIMIT), assertGapsMarked(8100, file));
        assertEquals(8099, Checks.numberOf(Checks.lastOf(file)));
        assertWarnedOnce("nearly full");
        keepForChecker(QlogFile.list(directory).get(0));
    }

    private static Path old(Path file) throws IOException {
        return Files.setLastModifiedTime(
                Files.write(file, new byte[8192]), FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    }
}
