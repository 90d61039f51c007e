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
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real faults of the file system: each is reported once, and writing resumes when it is over. */
class DiskFaultsTest extends Fixture {
    @ParameterizedTest
    @ValueSource(longs = {1L << 30, Long.MAX_VALUE})
    void aFileInPlaceOfTheDirectoryIsReportedOnceUntilItGoes(long maxDirectoryBytes) throws Exception {
        Path place = Files.createFile(directory.resolve("qlogs"));
        Qlog qlog = start(lossless().directory(place).maxDirectoryBytes(maxDirectoryBytes));
        Await.until("it is reported before any event", () -> !warnings.isEmpty());
        Trace survivor = open(qlog, 99);
        logPackets(survivor, 0, 4);
        IntStream.range(0, 10).forEach(id -> writeTrace(qlog, id, 3));
        flush(qlog);
        assertEquals(34, qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        Files.delete(place);
        logPackets(survivor, 4, 8);
        qlog.close();

        assertEquals(4, assertGapsMarked(8, QlogFile.only(place)));
        assertBalanced(38, qlog.stats());
        assertWarnedOnce("QLOGDIR", place.toString(), "A file is in the way");
        assertEquals(12, qlog.stats().errors());
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aRemovedDirectoryComesBackAndEachTraceSaysWhatWentWithIt(Form form) throws Exception {
        Path place = directory.resolve("qlogs");
        Qlog qlog = start(form.applyTo(lossless()).directory(place));
        // Enough that some files are open and some are not.
        List<Trace> traces = openMany(qlog, form.equals(new Form(Codec.NONE, Format.JSON_SEQ)) ? 300 : 3);
        traces.forEach(trace -> logPackets(trace, 0, 4));
        flush(qlog);
        Path doomed = Files.move(place, directory.resolve("doomed"));
        for (String name : doomed.toFile().list()) {
            Files.delete(doomed.resolve(name));
        }
        traces.forEach(trace -> logPackets(trace, 4, 6));
        flush(qlog);
        qlog.close();

        assertEquals(traces.size(), QlogFile.list(place).size());
        QlogFile.list(place).forEach(file -> assertEquals(4, assertGapsMarked(6, QlogFile.read(file))));
        assertWarnedOnce("removed");
    }

    @Test
    void aBusyTraceWhoseFileIsRemovedAccountsForAllThatWentIntoIt() throws Exception {
        Qlog qlog = start(toDirectory());
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 1000);
        flush(qlog);
        Files.delete(QlogFile.list(directory).get(0));
        logPackets(trace, 1000, 5000);
        qlog.close();

        assertWithin(1000, 4999, assertGapsMarked(5000, QlogFile.only(directory)), "missing");
        assertWarnedOnce("removed");
    }

    @Test
    void aReadOnlyDirectoryCostsOnlyWhatComesMeanwhile() throws Exception {
        Qlog qlog = start(toDirectory().compression(Codec.GZIP).format(Format.JSON));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 4);
        flush(qlog);
        try (Mount readOnly = Mount.readOnly(directory)) {
            writeTrace(qlog, 2, 3);
            logPackets(trace, 4, 6);
            trace.close();
            flush(qlog);
            assertTrue(Checks.namesIn(readOnly.path()).get(0).endsWith(".part"));
        }
        flush(qlog);

        assertEquals(2, assertGapsMarked(6, QlogFile.only(directory)));
        assertBalanced(9, qlog.stats());
        assertWarnedOnce("QLOGDIR", "Read-only file system");
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aVolumeThatAnotherProgramFillsLeavesNoTornRecord(Form form) throws Exception {
        Mount volume = endedLater(Mount.tmpfs(directory, "size=4m"));
        Qlog qlog = start(form.applyTo(toDirectory()));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 10);
        flush(qlog);
        // One block is left, so the next write begins and then fails.
        Path ballast = volume.fill(4096);
        Traffic.logNoisyPieces(qlog, trace, 10, 13);
        Files.delete(ballast);
        logPackets(trace, 13, 23);
        qlog.close();

        assertEquals(3, assertGapsMarked(23, QlogFile.only(directory)));
        assertEquals(3, qlog.stats().eventsDropped());
        assertTrue(warnings.get(0).matches(".*(No space left|nearly full).*"), warnings::toString);
    }

    /** Unlike a full volume, a limit on file size is never seen coming. */
    @Test
    void aWriteThatFailsHalfWayIsTakenBack() {
        String output = Host.run(Host.limited("-f 4096", Host.of(Oversized.class, directory)));

        assertEquals(2, Host.valueOf("errors", output), output);
        for (Path file : QlogFile.list(directory)) {
            assertEquals(10, QlogFile.read(file).named("packet_sent").size());
            assertEquals(1, QlogFile.read(file).sum(Checks.DROPPED));
        }
        assertEquals(2, QlogFile.list(directory).size());
    }

    @Test
    void writingResumesWhenDescriptorsAreFreeAgain() {
        String output = Host.run(Host.limited("-n 128", Host.of(Starved.class, directory)));

        assertEquals(300, QlogFile.list(directory).size());
        int logged = (int) Host.valueOf("logged", output);
        long missing = IntStream.range(0, 300)
                .mapToLong(id -> assertGapsMarked(logged, fileOf(id)))
                .sum();
        assertWithin(1, 300, missing, "missing");
        assertEquals(missing, Host.valueOf("dropped", output));
        assertEquals(
                1,
                output.lines()
                        .filter(line -> line.contains("Too many open files"))
                        .count(),
                output);
        assertWithin(64, 128, Host.valueOf("leftToHost", output), "descriptors left to the host");
    }

    @Test
    void aNativeCodecThatCannotLoadGivesOneWarningAndThenGzip() throws IOException {
        List<String> nowhereToUnpack = List.of("-Djava.io.tmpdir=" + Files.createFile(directory.resolve("tmp")));
        String output = Host.run(Host.of(nowhereToUnpack, WithoutNatives.class, directory.resolve("qlogs")));

        for (String codec : List.of("zstd", "brotli")) {
            assertEquals(
                    1,
                    output.lines()
                            .filter(line -> line.contains("native " + codec + " library"))
                            .count(),
                    output);
        }
        assertEquals(
                List.of("00000001-2_server.sqlog.gz", "00000001_server.sqlog.gz"),
                Checks.namesIn(directory.resolve("qlogs")));
        QlogFile.list(directory.resolve("qlogs"))
                .forEach(file -> assertPackets(Traffic.LONG_TRACE, QlogFile.read(file)));
    }

    static final class Oversized {
        private Oversized() {}

        public static void main(String[] arguments) {
            long errors = 0;
            for (Format format : Format.values()) {
                Qlog qlog = lossless()
                        .directory(Path.of(arguments[0]))
                        .format(format)
                        .start();
                Trace trace = open(qlog, 1);
                logPackets(trace, 0, 5);
                while (qlog.stats().errors() == 0) {
                    trace.loglevel().info("x".repeat(200_000)).log();
                    flush(qlog);
                }
                logPackets(trace, 5, 10);
                qlog.close();
                errors += qlog.stats().errors();
            }
            Host.print("errors", errors);
        }
    }

    static final class Starved {
        private Starved() {}

        public static void main(String[] arguments) throws IOException {
            loadClasses();
            Qlog qlog = lossless().directory(Path.of(arguments[0])).start();
            List<Trace> traces = openMany(qlog, 300);
            traces.forEach(trace -> logPacket(trace, 0));
            flush(qlog);

            List<InputStream> taken = new ArrayList<>();
            takeAllDescriptors(taken);
            Host.print("leftToHost", taken.size());
            AtomicInteger number = new AtomicInteger(1);
            // Another thread may have held a descriptor for a moment.
            for (; qlog.stats().errors() == 0 && number.get() < 100; number.incrementAndGet()) {
                takeAllDescriptors(taken);
                traces.forEach(trace -> logPacket(trace, number.get()));
                flush(qlog);
            }
            for (InputStream descriptor : taken) {
                descriptor.close();
            }

            traces.forEach(trace -> logPacket(trace, number.get()));
            qlog.close();
            Host.print("logged", number.get() + 1);
            Host.print("dropped", qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        }

        private static void takeAllDescriptors(List<InputStream> taken) {
            try {
                while (true) {
                    taken.add(new FileInputStream("/dev/null"));
                }
            } catch (IOException exhausted) {
                // That is the aim.
            }
        }

        /** In a build each class is a file and takes a descriptor to load, which it does not in a jar. */
        private static void loadClasses() {
            MemorySink sink = new MemorySink();
            sink.refuse("a first fault");
            try (Qlog qlog = lossless().sink(sink).start()) {
                writeTrace(qlog, 0, 1);
                flush(qlog);
            }
            Host.print("loaded", 1);
        }
    }

    static final class WithoutNatives {
        private WithoutNatives() {}

        public static void main(String[] arguments) {
            for (Codec codec : List.of(Codec.ZSTD, Codec.BROTLI)) {
                try (Qlog qlog = lossless()
                        .directory(Path.of(arguments[0]))
                        .compression(codec)
                        .start()) {
                    writeTrace(qlog, 1, Traffic.LONG_TRACE);
                }
            }
        }
    }
}
