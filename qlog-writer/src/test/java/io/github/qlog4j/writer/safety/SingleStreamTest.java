package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All traces in {@code QLOGFILE} or in a caller's stream. */
class SingleStreamTest extends Fixture implements CheckedOutside {

    @Test
    void theExtensionPicksFormatAndCodec() {
        for (Form form : Form.all()) {
            Path path = directory.resolve("made/all" + form.extension());
            try (Qlog qlog = lossless().threads(2).file(path).start()) {
                List<Trace> traces = openMany(qlog, 3);
                for (int number = 0; number < 100; number += 10) {
                    for (Trace trace : traces) {
                        logPackets(trace, number, number + 10);
                    }
                    flush(qlog);
                }
            }
            assertEquals(
                    form.format() == Format.JSON ? '{' : 0x1E,
                    QlogFile.text(path).charAt(0));
            QlogFile file = QlogFile.read(path);
            IntStream.range(0, 3).forEach(id -> assertPackets(100, Checks.groupOf(id, file)));
        }
        assertEquals(List.of(), warnings);
        keepForChecker(directory.resolve("made"));
    }

    @Test
    void anExistingFileIsMovedAside() {
        for (int run = 1; run <= 3; run++) {
            try (Qlog qlog = lossless().file(directory.resolve("all.sqlog.gz")).start()) {
                writeTrace(qlog, 1, run);
            }
        }

        assertPackets(1, QlogFile.read(directory.resolve("all.1.sqlog.gz")));
        assertPackets(2, QlogFile.read(directory.resolve("all.2.sqlog.gz")));
        assertPackets(3, QlogFile.read(directory.resolve("all.sqlog.gz")));
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aFileThatIsRemovedOrEmptiedBeginsAgain(Form form) throws Exception {
        Path path = directory.resolve("all" + form.extension());
        Qlog qlog = start(lossless().file(path));
        Trace trace = qlog.newTrace(VantagePoint.SERVER).title("the title").open();
        logPackets(trace, 0, 4);
        flush(qlog);
        Files.delete(path);
        logPackets(trace, 4, 6);
        flush(qlog);
        // As logrotate's copytruncate does.
        Files.write(path, new byte[0]);
        logPackets(trace, 6, 9);
        qlog.close();

        assertEquals(6, assertGapsMarked(9, QlogFile.only(directory)));
        assertTrue(QlogFile.text(path).contains("the title"));
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void everyFileIsWholeAfterTheVolumeWasFull(Form form) throws Exception {
        Mount volume = endedLater(Mount.tmpfs(directory, "size=4m"));
        Path path = directory.resolve("all" + form.extension());
        Qlog qlog = start(lossless().file(path));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 10);
        flush(qlog);
        Path ballast = volume.fill(4096);
        Traffic.logNoisyPieces(qlog, trace, 10, 13);
        Files.delete(ballast);
        logPackets(trace, 13, 23);
        qlog.close();

        assertWithin(3, 13, assertGapsMarked(23, QlogFile.read(path)), "missing");
        assertEquals(
                20,
                QlogFile.list(directory).stream()
                        .mapToInt(file -> Checks.numbersOf(QlogFile.read(file)).size())
                        .sum());
    }

    @Test
    void aFifoServesOneReaderAfterAnother() throws Exception {
        Path fifo = directory.resolve("pipe.sqlog");
        Host.run(Child.of(List.of(Outside.command("mkfifo"), fifo.toString())));
        Qlog qlog = start(lossless().file(fifo));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 3);
        assertFalse(qlog.flush(Duration.ofMillis(10)));
        try (BufferedReader first = Files.newBufferedReader(fifo)) {
            flush(qlog);
            assertPackets(3, QlogFile.parse(first.lines().limit(4).collect(Collectors.joining("\n", "", "\n"))));
        }
        logPackets(trace, 3, 5);
        flush(qlog);
        Future<String> second = inBackground(() -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            Files.copy(fifo, text);
            return text.toString(StandardCharsets.UTF_8);
        });
        logPackets(trace, 5, 8);
        qlog.close();

        assertEquals(5, assertGapsMarked(8, QlogFile.parse(second.get())));
        assertEquals(List.of("pipe.sqlog"), Checks.namesIn(directory));
    }

    @Test
    void standardOutputIsSharedWithTheHostAndStaysOpen() {
        String output = Host.run(Host.of(Printing.class).env("QLOGFILE", "/dev/stdout"));

        assertTrue(output.startsWith("before=1\n") && output.endsWith("\nafter=1\n"), output);
        assertPackets(5, QlogFile.parse(output.substring("before=1\n".length(), output.indexOf("after=1"))));
    }

    @Test
    void aDirectoryAsTheFileIsReportedOnce() {
        Qlog qlog = start(lossless().file(directory));
        writeTrace(qlog, 1, 3);
        flush(qlog);
        qlog.close();

        assertEquals(3, qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        assertWarnedOnce("QLOGFILE", "It is a directory");
    }

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void aCallersStreamIsFlushedNotClosedAndOutlivesARefusedWrite(Form form) throws Exception {
        Path path = directory.resolve("stream" + form.extension());
        AtomicBoolean refusing = new AtomicBoolean();
        Qlog qlog = start(form.applyTo(lossless()).stream(refusingStream(path, refusing)));
        Trace trace = open(qlog, 1);
        for (int round = 0; round < 6; round++) {
            refusing.set(round == 0 || round == 2 || round == 3);
            logPackets(trace, 5 * round, 5 * round + 5);
            flush(qlog);
        }
        qlog.close();

        assertFalse(refusing.get());
        assertEquals(15, assertGapsMarked(30, QlogFile.read(path)));
        assertEquals(15, qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        assertWarnedOnce("its output stream", "not now");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 11})
    void brotliGoesOnAfterALostPieceAtEachLevel(int level) throws Exception {
        Path path = directory.resolve("stream.sqlog.br");
        AtomicBoolean refusing = new AtomicBoolean();
        Qlog qlog = start(lossless().compression(Codec.BROTLI, level).stream(refusingStream(path, refusing)));
        Trace trace = open(qlog, 1);
        for (int round = 0; round < 4; round++) {
            refusing.set(round == 1);
            logPackets(trace, 100 * round, 100 * round + 100);
            flush(qlog);
        }
        qlog.close();

        assertEquals(100, assertGapsMarked(400, QlogFile.read(path)));
        assertEquals(
                QlogFile.text(path), Host.run(Child.of(List.of(Outside.command("brotli"), "-dc", path.toString()))));
    }

    /** Passes on only what is flushed, and refuses from the moment that it is closed. */
    private OutputStream refusingStream(Path path, AtomicBoolean refusing) throws IOException {
        return endedLater(new BufferedOutputStream(Files.newOutputStream(path), 1 << 20) {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
                if (refusing.get()) {
                    throw new IOException("not now");
                }
                super.write(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
                refusing.set(true);
                super.close();
            }
        });
    }

    static final class Printing {
        private Printing() {}

        public static void main(String[] arguments) {
            Host.print("before", 1);
            try (Qlog qlog = Qlog.fromEnvironment()) {
                writeTrace(qlog, 1, 5);
            }
            Host.print("after", 1);
        }
    }
}
