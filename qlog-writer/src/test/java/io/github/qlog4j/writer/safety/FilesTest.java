package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The names, permissions and form of the files in a directory. */
class FilesTest extends Fixture {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGzipFileOfManyPiecesIsOneMember(boolean oneFile) throws Exception {
        Qlog qlog = start(
                oneFile
                        ? lossless().file(directory.resolve("all.sqlog.gz"))
                        : toDirectory().compression(Codec.GZIP));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, Traffic.LONG_TRACE);
        flush(qlog);
        qlog.close();

        byte[] file = Files.readAllBytes(QlogFile.list(directory).get(0));
        Inflater firstMember = new Inflater(true);
        firstMember.setInput(file, 10, file.length - 10);
        byte[] json = new byte[8 << 20];
        int length = firstMember.inflate(json);
        CRC32 crc = new CRC32();
        crc.update(json, 0, length);
        assertTrue(firstMember.finished());
        assertEquals(8, firstMember.getRemaining());
        firstMember.end();
        ByteBuffer trailer = ByteBuffer.wrap(file, file.length - 8, 8).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(List.of((int) crc.getValue(), length), List.of(trailer.getInt(), trailer.getInt()));
        assertPackets(Traffic.LONG_TRACE, QlogFile.parse(new String(json, 0, length, StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @EnumSource
    void aFileWithAFinalNameIsWholeTheMomentItShows(Codec codec) throws Exception {
        Qlog qlog = start(toDirectory().compression(codec).format(Format.JSON));
        Future<Object> server = inBackground(() -> {
            for (int id = 0; id < 40; id++) {
                try (Trace trace = open(qlog, id)) {
                    logPackets(trace, 0, 50);
                    flush(qlog);
                    logPackets(trace, 50, 100);
                }
            }
            return null;
        });
        Set<Path> shipped = new HashSet<>();
        while (shipped.size() < 40) {
            QlogFile.list(directory).stream()
                    .filter(file -> !file.toString().endsWith(".part") && shipped.add(file))
                    .forEach(file -> assertPackets(100, QlogFile.read(file)));
        }
        server.get();
    }

    @Test
    void repeatedAndEmptyIdsGetTheirOwnFilesAlsoAcrossProcesses() throws Exception {
        Path foreign = Files.writeString(directory.resolve(Traffic.stem(1) + ".sqlog"), "not ours");
        Host other = endedLater(new Host(Host.of(Repeating.class, directory))).awaitReady();
        Future<Integer> status = inBackground(other::exitNormally);
        Repeating.write(start(toDirectory().threads(2)), 1000);
        assertEquals(0, status.get());

        assertEquals("not ours", Files.readString(foreign));
        Files.delete(foreign);
        assertEquals(
                LongStream.concat(LongStream.range(0, 300), LongStream.range(1000, 1300))
                        .boxed()
                        .toList(),
                QlogFile.list(directory).stream()
                        .flatMap(file -> Checks.numbersOf(QlogFile.read(file)).stream())
                        .sorted()
                        .toList());
        assertEquals(600, QlogFile.list(directory).size());
    }

    @Test
    void aLinkInTheWayIsNotFollowed(@TempDir Path elsewhere) throws Exception {
        Files.createSymbolicLink(directory.resolve(Traffic.stem(1) + ".sqlog"), elsewhere.resolve("target"));
        try (Qlog qlog = toDirectory().start()) {
            writeTrace(qlog, 1, 3);
        }

        assertEquals(List.of(), QlogFile.list(elsewhere));
        assertPackets(3, QlogFile.read(directory.resolve("00000001-2_server.sqlog")));
    }

    @Test
    void nothingIsOpenToOthersWhateverTheUmask() throws Exception {
        Path top = directory.resolve("new");
        Child child = Host.of(ClosingTest.NeverClosing.class, top.resolve("qlogs"))
                .through(Outside.command("bash"), "-c", "umask 0 && exec \"$@\"", "bash");
        Host host = endedLater(new Host(child)).awaitReady();
        assertPrivate(top, 2 + 16);
        assertEquals(0, host.exitNormally());
        assertPrivate(top, 2 + 16);
    }

    private static void assertPrivate(Path top, int entries) throws IOException {
        try (Stream<Path> walk = Files.walk(top)) {
            List<Path> all = walk.toList();
            assertTrue(all.size() >= entries, all::toString);
            for (Path path : all) {
                assertEquals(
                        Files.isDirectory(path) ? "rwxr-x---" : "rw-r-----",
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(path)),
                        path::toString);
            }
        }
    }

    static final class Repeating {
        private Repeating() {}

        public static void main(String[] arguments) throws IOException {
            Qlog qlog = lossless().directory(Path.of(arguments[0])).start();
            Host.idle();
            write(qlog, 0);
        }

        static void write(Qlog qlog, int firstNumber) {
            byte[][] ids = {Traffic.odcid(1), {}, null};
            for (int i = 0; i < 300; i++) {
                try (Trace trace = qlog.openTrace(ids[i % ids.length], VantagePoint.SERVER)) {
                    logPacket(trace, firstNumber + i);
                }
            }
            qlog.close();
        }
    }
}
