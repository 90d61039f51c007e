package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code QLOGFILE} where others write, rotate or own it too. */
class SharedFileTest extends Fixture implements CheckedOutside {
    private static final long HOUR_MILLIS = 3_600_000;

    @ParameterizedTest
    @ValueSource(strings = {"/dev/stdout", "/dev/fd/1", "System.out"})
    void onAPipeTheHostsLinesAndOurRecordsStayWhole(String destination) throws Exception {
        Process child = Host.of(Chatty.class, destination).start();
        endedLater(child::destroyForcibly);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        // In small reads, so that the pipe is often full: only then does the system split a long write.
        byte[] some = new byte[512];
        for (int size; (size = child.getInputStream().read(some)) >= 0; ) {
            output.write(some, 0, size);
        }

        Map<Boolean, List<String>> lines = output.toString(StandardCharsets.UTF_8)
                .lines()
                .collect(Collectors.partitioningBy(line -> line.equals(Chatty.LINE)));
        assertEquals(0, child.waitFor());
        assertWithin(100, Long.MAX_VALUE, lines.get(true).size(), "lines of the host");
        assertPackets(Chatty.PACKETS, QlogFile.parse(String.join("\n", lines.get(false)) + "\n"));
    }

    @Test
    void aRecordThatIsTooLongForAnAtomicWriteGetsOneOfItsOwn() {
        List<String> writes = new CopyOnWriteArrayList<>();
        PrintStream out = new PrintStream(
                new ByteArrayOutputStream() {
                    @Override
                    public synchronized void write(byte[] bytes, int offset, int length) {
                        writes.add(new String(bytes, offset, length, StandardCharsets.UTF_8));
                    }
                },
                false,
                StandardCharsets.UTF_8);
        try (Qlog qlog = lossless().stream(out).start();
                Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, 100);
            trace.loglevel().info("x".repeat(100_000)).log();
            logPackets(trace, 100, 200);
        }

        writes.forEach(write -> assertTrue(
                write.endsWith("\n") && (write.length() <= 4096 || write.lines().count() == 1), write));
        assertEquals(201, QlogFile.parse(String.join("", writes)).events().size());
    }

    @Test
    void aLinkToStandardOutputLeavesTheFileBehindItAlone() throws Exception {
        Path link = Files.createSymbolicLink(directory.resolve("link.sqlog"), Path.of("/dev/stdout"));

        String output = Host.run(Host.of(SingleStreamTest.Printing.class).env("QLOGFILE", link));

        assertPackets(5, QlogFile.parse(output.substring("before=1\n".length(), output.indexOf("after=1"))));
    }

    @Test
    void whatOthersAppendIsNotOverwritten() throws Exception {
        Path path = directory.resolve("all.sqlog");
        try (Qlog qlog = lossless().file(path).start();
                Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, 5);
            flush(qlog);
            Files.writeString(path, "a line of the host\n", StandardOpenOption.APPEND);
            logPackets(trace, 5, 10);
        }

        assertTrue(Files.readString(path).contains("}\na line of the host\n\u001e"));
        assertPackets(10, QlogFile.parse(Files.readString(path).replace("a line of the host\n", "")));
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aRotatedFileGetsItsEndAndNothingIsCalledDropped(Form form) throws Exception {
        Path path = directory.resolve("all" + form.extension());
        Qlog qlog = start(lossless().file(path));
        Trace trace = qlog.newTrace(VantagePoint.SERVER).title("the title").open();
        logPackets(trace, 0, 10);
        flush(qlog);
        Path first = Files.move(path, directory.resolve("first" + form.extension()));
        // As logrotate's "create" does.
        Object made = FileNames.identityOf(Files.createFile(path));
        logPackets(trace, 10, 15);
        flush(qlog);
        assertEquals(made, FileNames.identityOf(path));
        Path second = Files.move(path, directory.resolve("second" + form.extension()));
        logPackets(trace, 15, 17);
        qlog.close();

        List<Path> files = List.of(first, second, path);
        assertEquals(
                List.of(10, 5, 2),
                files.stream().map(file -> QlogFile.read(file).events().size()).toList());
        files.forEach(file -> assertTrue(QlogFile.text(file).contains("the title")));
        assertEquals(3, directory.toFile().list().length);
        assertEquals(17, qlog.stats().eventsWritten());
        assertEquals(3, qlog.stats().filesFinished());
        assertEquals(List.of(), warnings);
        keepForChecker(directory);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatIsRotatedIntoAnotherDirectoryIsEndedThoughNothingFollows(boolean closing) throws Exception {
        Outside.require(Files.isDirectory(Path.of("/proc/self/fd")), "/proc");
        Path path = directory.resolve("all.qlog");
        Qlog qlog = start(lossless().file(path));
        writeTrace(qlog, 1, 3);
        flush(qlog);

        Path old =
                Files.move(path, Files.createDirectory(directory.resolve("old")).resolve("all.qlog"));
        if (closing) {
            qlog.close();
        }

        Await.until("the file has its end", () -> Files.readString(old).endsWith("]}]}\n"));
        assertPackets(3, QlogFile.read(old));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void twoAgentsOnOneNameEachKeepOneWholeFile(Form form) {
        Path path = directory.resolve("all" + form.extension());
        List<Path> told = new CopyOnWriteArrayList<>();
        Qlog older = start(lossless().file(path).onFileFinished(told::add));
        Qlog newer = start(lossless().file(path).onFileFinished(told::add));
        Trace first = open(older, 1);
        Trace second = open(newer, 2);
        for (int number = 0; number < 5; number++) {
            logPacket(first, number);
            flush(older);
            logPacket(second, number);
            flush(newer);
        }
        newer.close();
        logPacket(first, 5);
        older.close();

        assertEquals(
                List.of(path.getFileName(), Path.of("all.1" + form.extension())),
                told.stream().map(Path::getFileName).toList());
        assertPackets(5, QlogFile.read(told.get(0)));
        assertPackets(6, QlogFile.read(told.get(1)));
        assertEquals(2, QlogFile.list(directory).size());
    }

    @Test
    void aLineThatRotationPutsInTheNewFileIsKeptAndTheNameTakenAgain() throws Exception {
        Path path = directory.resolve("all.sqlog");
        try (Qlog qlog = lossless().file(path).start();
                Trace trace = open(qlog, 1)) {
            logPacket(trace, 0);
            flush(qlog);
            Path note = Files.writeString(directory.resolve("note"), "logfile turned over\n");
            Files.createLink(directory.resolve("all.sqlog.0"), path);
            Files.move(note, path, StandardCopyOption.ATOMIC_MOVE);
            logPacket(trace, 1);
        }

        assertEquals(List.of(1L), Checks.numbersOf(QlogFile.read(path)));
        assertEquals("logfile turned over\n", Files.readString(directory.resolve("all.1.sqlog")));
    }

    @ParameterizedTest
    @ValueSource(longs = {HOUR_MILLIS, -HOUR_MILLIS})
    void aConnectionIsPlacedByTheSystemsClockAsItWasAtItsOpening(long step) {
        AtomicLong nanos = new AtomicLong();
        AtomicLong wall = new AtomicLong(2 * HOUR_MILLIS);
        Path path = directory.resolve("all.sqlog");
        try (Qlog qlog = lossless()
                        .file(path)
                        .clocks(nanos::get, () -> Instant.ofEpochMilli(wall.get()))
                        .start();
                Trace before = open(qlog, 1)) {
            nanos.set(5_000_000);
            wall.addAndGet(5 + step);
            try (Trace after = open(qlog, 2)) {
                nanos.set(7_000_000);
                logPacket(after, 0);
                logPacket(before, 0);
                // From before its opening.
                after.loglevel().info("early").log(0);
            }
        }

        assertEquals(
                List.of(7 + step, 7L, 7 + step),
                QlogFile.read(path).events().stream()
                        .map(event -> event.get("time").getAsLong())
                        .toList());
        keepForChecker(path);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rwxr-xr-x", "sticky"})
    void aFileThatCannotBeMovedAsideIsAppendedToIfItsFormAllows(String kind) throws Exception {
        List<Path> files = new ArrayList<>();
        for (Form form : Form.all()) {
            files.add(earlierRun("whole" + form.extension()));
            files.add(Files.createFile(directory.resolve("empty" + form.extension())));
        }
        for (String suffix : List.of("gz", "zst")) {
            Path cut = earlierRun("cut.sqlog." + suffix);
            files.add(Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 3)));
        }
        files.add(Files.move(earlierRun("other.sqlog.gz"), directory.resolve("other.sqlog")));
        files.add(Files.move(earlierRun("contained.qlog"), directory.resolve("contained.sqlog")));
        Map<Path, byte[]> before = new HashMap<>();
        for (Path file : files) {
            before.put(file, Files.readAllBytes(file));
        }

        String output = runWithoutRightsToTheDirectory(kind.equals("sticky") ? "1777" : "755");

        assertEquals(files.stream().sorted().toList(), QlogFile.list(directory));
        for (Path file : files) {
            String name = file.getFileName().toString();
            if (name.startsWith("empty")) {
                assertPackets(2, QlogFile.read(file));
            } else if (name.matches("whole.sqlog(.gz|.zst)?")) {
                String[] runs = QlogFile.text(file).split("(?=\u001e\\{\"qlog_version)", -1);
                assertEquals(2, runs.length);
                assertPackets(3, QlogFile.parse(runs[0]));
                assertPackets(2, QlogFile.parse(runs[1]));
            } else {
                assertArrayEquals(before.get(file), Files.readAllBytes(file), name);
                String why = name.startsWith("cut")
                        ? "cut short"
                        : name.startsWith("whole") ? "nothing may follow" : "another format";
                assertEquals(
                        1,
                        output.lines()
                                .filter(line -> line.contains(file + ",")
                                        && line.contains("cannot be moved aside")
                                        && line.contains(why))
                                .count(),
                        name + "\n" + output);
            }
        }
    }

    private Path earlierRun(String name) {
        try (Qlog qlog = lossless().file(directory.resolve(name)).start()) {
            writeTrace(qlog, 1, 3);
        }
        return directory.resolve(name);
    }

    /** Root without its capabilities is as any user, and can still read a checkout that is root's. */
    private String runWithoutRightsToTheDirectory(String mode) throws IOException {
        Outside.require(System.getProperty("user.name").equals("root"), "root, to give files to another user");
        String script = "chmod 666 \"$0\"/* && chmod " + mode + " \"$0\" && chown -R 65534 \"$0\"";
        Host.run(Child.of(List.of(Outside.command("sh"), "-c", script, directory.toString())));
        return Host.run(Host.of(Appending.class, directory)
                .through(Outside.command("setpriv"), "--bounding-set=-all", "--inh-caps=-all"));
    }

    static final class Appending {
        private Appending() {}

        public static void main(String[] arguments) {
            for (Path file : QlogFile.list(Path.of(arguments[0]))) {
                try (Qlog qlog = lossless().file(file).start();
                        Trace trace = open(qlog, 2)) {
                    logPacket(trace, 0);
                    flush(qlog);
                    logPacket(trace, 1);
                }
            }
        }
    }

    static final class Chatty {
        static final int PACKETS = 20_000;
        static final String LINE = "a line of the host";

        private Chatty() {}

        public static void main(String[] arguments) throws Exception {
            QlogWriter writer = arguments[0].startsWith("/")
                    ? lossless().file(Path.of(arguments[0]))
                    : lossless().stream(System.out);
            Qlog qlog = writer.start();
            Future<Object> logging = inBackground(Executors.callable(() -> {
                writeTrace(qlog, 1, PACKETS);
                qlog.close();
            }));
            for (int lines = 0; lines < 100 || !logging.isDone(); lines++) {
                System.out.println(LINE);
            }
        }
    }
}
