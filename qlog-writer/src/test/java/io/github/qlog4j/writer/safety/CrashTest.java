package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.inThreads;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A process is killed, and the next agent on its directory finishes its files. */
class CrashTest extends Fixture implements CheckedOutside {
    private static final String RECOVERED = "recovered this trace";

    @Test
    void allThatWasDueSurvivesKillAndIsRecoveredOnlyOnceItsWriterIsDead(@TempDir Path cuts) throws Exception {
        Host host = endedLater(new Host(Host.of(Doomed.class, directory))).awaitReady();
        List<String> parts = Checks.namesIn(directory);
        assertEquals(8, parts.stream().filter(name -> name.endsWith(".part")).count());
        assertEquals(0, recover(directory).filesRecovered());
        assertEquals(parts, Checks.namesIn(directory));

        host.kill();
        List<String> cutNames = copyCutShort(cuts);
        List<Path> told = new CopyOnWriteArrayList<>();
        Qlog next = start(toDirectory().onFileFinished(told::add));
        Await.until("they are recovered in the background", () -> told.size() == 8);
        next.close();

        for (Form form : Form.all()) {
            QlogFile file = QlogFile.read(directory.resolve(form.nameOf(1)));
            assertPackets(Doomed.PACKETS, file);
            assertTrue(Checks.lastOf(file).toString().contains(RECOVERED));
        }
        assertEquals(8, next.stats().filesRecovered());
        assertEquals(8, directory.toFile().list().length);
        assertWholeRecordsOfEachCutAreRecovered(cuts, cutNames);
        assertEquals(List.of(), warnings);
        keepForChecker(directory);
    }

    @Test
    void agentsThatStartAtOnceRecoverEachFileOnce() throws Exception {
        leaveOrphans(directory, 100);
        AtomicLong recovered = new AtomicLong();
        inThreads(4, thread -> recovered.addAndGet(recover(directory).filesRecovered()));

        assertEquals(100, recovered.get());
        assertEquals(100, directory.toFile().list().length);
        assertEquals(List.of(), warnings);
    }

    @Test
    void aLockFileIsNeverSeenUnlocked() throws Exception {
        Host host = endedLater(new Host(Host.of(Restarting.class, directory))).awaitReady();
        Future<Integer> status = inBackground(host::exitNormally);
        Set<String> seen = new HashSet<>();
        while (!status.isDone()) {
            for (String name : directory.toFile().list((parent, entry) -> entry.endsWith(".lock"))) {
                seen.add(name);
                assertFalse(looksDead(directory.resolve(name)), name);
            }
        }
        assertEquals(0, status.get());
        assertFalse(seen.isEmpty());
    }

    @Test
    void anotherAgentOfThisProcessIsLeftAlone() {
        Qlog first = start(toDirectory());
        Trace trace = open(first, 1);
        logPackets(trace, 0, 3);
        flush(first);
        assertEquals(0, recover(directory).filesRecovered());
        logPackets(trace, 3, 6);
        first.close();

        assertPackets(6, QlogFile.only(directory));
    }

    @Test
    void recoveryWaitsForADirectoryThatIsNotThereAtTheStart() throws Exception {
        Path place = Files.createFile(directory.resolve("qlogs"));
        Qlog qlog = start(lossless().directory(place));
        Await.until("the fault is reported", () -> !warnings.isEmpty());
        Path volume = Files.createDirectory(directory.resolve("volume"));
        leaveOrphans(volume, 1);
        Files.move(Files.createSymbolicLink(directory.resolve("link"), volume), place, StandardCopyOption.ATOMIC_MOVE);
        writeTrace(qlog, 7, 1);
        qlog.close();

        assertEquals(1, qlog.stats().filesRecovered());
    }

    @Test
    void aRecoveryThatFindsNoRoomIsTriedAgain() throws Exception {
        Mount volume = endedLater(Mount.tmpfs(directory, "size=2m"));
        leaveOrphans(directory, 1);
        Path ballast = volume.fill(8192);
        Qlog qlog = start(toDirectory());
        Await.until("the fault is reported", () -> !warnings.isEmpty());
        Files.delete(ballast);
        Await.until("the file is recovered", () -> qlog.stats().filesRecovered() == 1);

        assertTrue(Checks.lastOf(fileOf(0)).toString().contains(RECOVERED));
        assertWarnedOnce("could not be recovered", "nearly full");
    }

    @Test
    void recoveryTouchesNoForeignFileAndFollowsNoLink(@TempDir Path elsewhere) throws Exception {
        Path target = Files.writeString(elsewhere.resolve("target"), "kept\n");
        Files.createSymbolicLink(directory.resolve(orphan(1, ".sqlog")), target);
        Files.writeString(directory.resolve("download.part"), "kept\n");
        Files.writeString(directory.resolve("8a1f_server.sqlog.part"), "kept\n");
        List<String> before = Checks.namesIn(directory);
        recover(directory);

        assertEquals(before, Checks.namesIn(directory));
        assertEquals("kept\n", Files.readString(target));
    }

    /** A kill in the middle of a write can leave a file of any length. */
    private List<String> copyCutShort(Path cuts) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path part : QlogFile.list(directory)) {
            byte[] bytes = Files.readAllBytes(part);
            String extension = part.toString().replaceFirst(".*(\\.s?qlog.*)\\.part", "$1");
            for (int length : new int[] {0, 1, 11, 40, bytes.length / 2, bytes.length * 9 / 10, bytes.length - 7}) {
                Files.write(cuts.resolve(orphan(names.size(), extension)), Arrays.copyOf(bytes, length));
                names.add(length > 40 ? Traffic.stem(names.size()) + extension : "");
            }
        }
        return names.stream().filter(name -> !name.isEmpty()).toList();
    }

    private static void assertWholeRecordsOfEachCutAreRecovered(Path cuts, List<String> names) {
        recover(cuts);
        assertEquals(names, Checks.namesIn(cuts));
        for (Path path : QlogFile.list(cuts)) {
            QlogFile file = QlogFile.read(path);
            int packets = file.events().size() - 1;
            assertWithin(Doomed.PACKETS / 4, Doomed.PACKETS, packets, path.toString());
            assertPackets(packets, file);
        }
    }

    private static QlogStats recover(Path place) {
        // An agent that closes at once gives recovery only a share of this time.
        Qlog qlog =
                lossless().directory(place).closeTimeout(Duration.ofMinutes(10)).start();
        qlog.close();
        return qlog.stats();
    }

    private static boolean looksDead(Path lock) throws IOException {
        try (FileChannel probe = FileChannel.open(lock)) {
            return probe.tryLock(0, Long.MAX_VALUE, true) != null && Files.exists(lock);
        } catch (NoSuchFileException ended) {
            return false;
        }
    }

    private static void leaveOrphans(Path place, int count) throws IOException {
        ByteArrayOutputStream trace = new ByteArrayOutputStream();
        try (Qlog qlog = lossless().stream(trace).start()) {
            writeTrace(qlog, 1, 3);
        }
        for (int id = 0; id < count; id++) {
            Files.write(place.resolve(orphan(id, ".sqlog")), trace.toByteArray());
        }
    }

    private static String orphan(int id, String extension) {
        return Traffic.stem(id) + ".0123456789abcdef-1" + extension + ".part";
    }

    /** Never flushes: only the interval brings its events to the disk. */
    static final class Doomed {
        static final int PACKETS = 200;

        private Doomed() {}

        public static void main(String[] arguments) throws Exception {
            List<Qlog> agents = Form.all().stream()
                    .map(form -> form.applyTo(lossless())
                            .schema(form.format() == Format.JSON ? Schema.DRAFT_13 : Schema.V0_3)
                            .directory(Path.of(arguments[0]))
                            .flushInterval(Duration.ofMillis(10))
                            .start())
                    .toList();
            List<Trace> traces = agents.stream().map(qlog -> open(qlog, 1)).toList();
            for (int logged = 20; logged <= PACKETS; logged += 20) {
                int due = logged;
                traces.forEach(trace -> logPackets(trace, due - 20, due));
                Await.until(
                        "written",
                        () -> agents.stream().allMatch(qlog -> qlog.stats().eventsWritten() == due));
            }
            Host.idle();
            Host.keepReachable(traces);
        }
    }

    static final class Restarting {
        private Restarting() {}

        public static void main(String[] arguments) throws IOException {
            Host.idle();
            for (int i = 0; i < 100; i++) {
                lossless()
                        .memoryBytes(Traffic.LEAST_MEMORY)
                        .directory(Path.of(arguments[0]))
                        .start()
                        .close();
            }
        }
    }
}
