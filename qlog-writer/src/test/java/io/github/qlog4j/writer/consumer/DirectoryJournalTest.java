package io.github.qlog4j.writer.consumer;

import static io.github.qlog4j.writer.consumer.JournalRig.log;
import static io.github.qlog4j.writer.consumer.JournalRig.packetsIn;
import static io.github.qlog4j.writer.consumer.JournalRig.recover;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whenever the agent is killed, the next one writes each saved event just once. */
class DirectoryJournalTest {
    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path scratch;

    private final Settings settings = new Settings();
    private int images;

    /** The pages are so few, and some traces so busy, that pieces come for every reason. */
    @ParameterizedTest
    @CsvSource({"NONE, JSON, false", "GZIP, JSON_SEQ, false", "ZSTD, JSON, false", "NONE, JSON_SEQ, true"})
    void aCrashAtAnyMomentLosesNothingSavedAndRepeatsNothing(Codec codec, Format format, boolean limited)
            throws Exception {
        settings.set(Setting.COMPRESSION, Compression.of(codec));
        settings.set(Setting.FORMAT, format);
        settings.set(Setting.MAX_DIR_SIZE, limited ? 64L << 20 : Setting.UNLIMITED);
        JournalRig rig = rig(8 << 10);
        Random random = new Random(codec.name().hashCode());
        List<Trace> traces = new ArrayList<>();
        int[] logged = new int[400];
        int[] saved = new int[logged.length];
        Map<Path, int[]> crashes = new LinkedHashMap<>();
        Runnable mayCrash = () -> {
            if (random.nextInt(12) == 0) {
                crashes.put(crash(rig), saved.clone());
            }
        };
        rig.afterPiece = mayCrash;
        for (int step = 0; step < 150; step++) {
            traces.add(step % 5 == 0 ? rig.open(step) : Qlog.disabled().openTrace(null, VantagePoint.SERVER));
            int id = random.nextInt(step / 5 + 1) * 5;
            int more = traces.get(id).isOpen() ? 1 + random.nextInt(random.nextInt(8) == 0 ? 900 : 60) : 0;
            log(traces.get(id), logged[id], logged[id] += more);
            if (random.nextInt(6) == 0) {
                traces.get(id).close();
            }
            rig.drain();
            if (random.nextInt(3) == 0) {
                rig.saveAll();
                System.arraycopy(logged, 0, saved, 0, logged.length);
            }
            mayCrash.run();
        }

        assertTrue(crashes.size() > 8, crashes.size() + " crashes");
        crashes.forEach((image, due) -> {
            recover(image);
            Set<Integer> missing = IntStream.range(0, due.length)
                    .filter(id -> due[id] > 0)
                    .boxed()
                    .collect(Collectors.toSet());
            for (String name : image.toFile().list()) {
                assertTrue(name.matches("[0-9a-f]{8}_server\\.s?qlog(\\.gz|\\.zst)?"), name);
                int id = Integer.parseInt(name.substring(0, 8), 16);
                List<Long> packets = packetsIn(QlogFile.read(image.resolve(name)));
                assertEquals(numbers(0, Math.max(due[id], packets.size())), packets, name);
                missing.remove(id);
            }
            assertEquals(Set.of(), missing);
        });
        assertEquals("", reports.toString());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatAShipperHasTakenDoesNotComeBack(boolean lastBlockIsDamaged) throws Exception {
        JournalRig rig = rig(1 << 20);
        List<Trace> traces = IntStream.range(0, 50).mapToObj(rig::open).toList();
        traces.forEach(trace -> log(trace, 0, 3));
        rig.saveAll();
        traces.subList(1, 50).forEach(Trace::close);
        rig.drain();
        for (Path finished : QlogFile.list(rig.path)) {
            Files.delete(finished);
        }

        Path image = crash(rig);
        if (lastBlockIsDamaged) {
            Path segment = JournalRig.segmentsIn(image).get(0);
            damage(segment, Files.size(segment) - 1);
        }
        recover(image);
        assertEquals(lastBlockIsDamaged, reports.mention("is damaged at byte"));
        assertEquals(List.of("00000000_server.sqlog"), List.of(image.toFile().list()));
    }

    @ParameterizedTest
    @EnumSource
    void theTimesGoOnFromThoseOfTheOpenFile(TimeFormat format) throws Exception {
        settings.set(Setting.TIME_FORMAT, format);
        JournalRig rig = rig(1 << 20);
        Trace trace = rig.open(1);
        log(trace, 0, 5);
        rig.tick();
        log(trace, 5, 9);
        rig.saveAll();
        Path image = crash(rig);
        rig.close();

        recover(image);
        assertEquals(
                QlogFile.only(rig.path).events(), QlogFile.only(image).events().subList(0, 9));
    }

    @Test
    void anOpenFileThatIsCutIsFilledFromTheJournal() throws Exception {
        JournalRig rig = rig(1 << 20);
        log(rig.open(1), 0, 20);
        rig.saveAll();
        List<Path> image = new ArrayList<>();
        rig.afterPiece = () -> image.add(crash(rig));
        rig.parts.writer.write(rig.parts.backlogs.oldest());
        Path part = QlogFile.list(image.get(0)).get(0);
        Files.write(part, Arrays.copyOf(Files.readAllBytes(part), (int) Files.size(part) / 2));

        recover(image.get(0));
        assertEquals(numbers(0, 20), packetsIn(QlogFile.only(image.get(0))));
    }

    @Test
    void aDamagedBlockIsAMarkedGap() throws Exception {
        JournalRig rig = crowdedRig();
        Trace trace = rig.open(1);
        long[] ends = new long[3];
        for (int block = 0; block < ends.length; block++) {
            log(trace, 4 * block, 4 * block + 4);
            rig.saveAll();
            ends[block] = Files.size(JournalRig.segmentsIn(rig.path).get(0));
        }
        Path image = crash(rig);
        Path segment = JournalRig.segmentsIn(image).get(0);
        damage(segment, ends[1] - 1);
        damage(segment, 100);

        recover(image);
        assertEquals(
                List.of(0L, 1L, 2L, 3L, -4L, 8L, 9L, 10L, 11L),
                packetsIn(QlogFile.read(image.resolve("00000001_server.sqlog"))));
        assertTrue(reports.mention("is damaged at byte"), reports::toString);
    }

    @Test
    void aTraceThatIsNamedLateIsRecoveredUnderThatName() {
        JournalRig rig = rig(1 << 20);
        logToFileAndJournal(rig, 1).setOdcid(new byte[] {0x77});
        rig.saveAll();

        Path image = crash(rig);
        assertEquals(1, recover(image).filesRecovered());
        assertEquals(numbers(0, 4), packetsIn(QlogFile.read(image.resolve("77_server.sqlog"))));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 40})
    void theSizeLimitOfATraceHolds(int inOpenFile) throws Exception {
        settings.set(Setting.MAX_TRACE_SIZE, 4096L);
        JournalRig rig = rig(1 << 20);
        Trace trace = rig.open(1);
        log(trace, 0, inOpenFile);
        rig.tick();
        log(trace, inOpenFile, 100);
        rig.saveAll();
        Path image = crash(rig);
        rig.close();

        recover(image);
        assertEquals(packetsIn(QlogFile.only(rig.path)), packetsIn(QlogFile.only(image)));
        assertTrue(Files.size(QlogFile.list(image).get(0)) <= 4096);
    }

    @Test
    void aLongTraceGoesOnInTheFileThatItsLastOneNamed() {
        settings.set(Setting.MAX_DIR_SIZE, 4L << 20);
        JournalRig rig = rig(1 << 20);
        Trace trace = rig.open(1);
        int logged = 0;
        while (Files.notExists(rig.path.resolve("00000001_server.sqlog"))) {
            log(trace, logged, logged += 300);
            rig.saveAll();
            rig.parts.writer.write(rig.parts.backlogs.oldest());
        }
        log(trace, logged, logged + 5);
        rig.saveAll();

        Path image = crash(rig);
        assertEquals(1, recover(image).filesRecovered());
        QlogFile second = QlogFile.read(image.resolve("00000001-2_server.sqlog"));
        assertEquals(
                numbers(0, (int) second.sum("earlier_events")),
                packetsIn(QlogFile.read(image.resolve("00000001_server.sqlog"))));
        assertEquals(numbers((int) second.sum("earlier_events"), logged + 5), packetsIn(second));
    }

    @Test
    void agentsThatStartAtOnceOrCloseEarlyRecoverEachTraceOnce() throws Exception {
        JournalRig rig = rig(1 << 20);
        IntStream.range(0, 600).forEach(id -> log(rig.open(id), 0, 3));
        rig.tick();
        rig.saveAll();
        Path image = crash(rig);

        CompletableFuture<Path> begun = new CompletableFuture<>();
        Qlog hasty = QlogWriter.builder()
                .directory(image)
                .memoryBytes(1 << 20)
                .closeTimeout(Duration.ofMillis(1))
                .onFileFinished(begun::complete)
                .start();
        begun.get();
        hasty.close();
        Await.until(
                "it has let go", () -> Arrays.stream(image.toFile().list()).noneMatch(name -> name.endsWith(".lock")));
        IntStream.range(0, 3).parallel().forEach(agent -> recover(image));

        assertEquals(600, image.toFile().list().length);
        QlogFile.list(image).forEach(file -> assertEquals(numbers(0, 3), packetsIn(QlogFile.read(file))));
    }

    @Test
    void aJournalThatIsOverTheNextAgentsLimitIsRecoveredWithinIt() {
        JournalRig rig = rig(4 << 20);
        IntStream.range(0, 300).forEach(id -> {
            log(rig.open(id), 0, 100);
            rig.saveAll();
        });
        Path image = crash(rig);
        AtomicLong largest = new AtomicLong();

        Qlog next = QlogWriter.builder()
                .directory(image)
                .maxDirectoryBytes(256 << 10)
                .closeTimeout(Duration.ofMinutes(10))
                .onFileFinished(file -> largest.accumulateAndGet(image.toFile().list().length, Math::max))
                .start();
        next.close();
        assertEquals(300, next.stats().filesRecovered());
        assertTrue(largest.get() < 100, largest + " files at once");
        assertEquals("", reports.toString());
    }

    @Test
    void aRecoveryThatIsCutOffBeforeItsNoteIsRepeatedWithoutATrace() throws Exception {
        JournalRig rig = rig(1 << 20);
        logToFileAndJournal(rig, 1);
        Path first = crash(rig);
        Path second = crash(rig);
        recover(first);
        Files.copy(QlogFile.list(first).get(0), QlogFile.list(second).get(0), StandardCopyOption.REPLACE_EXISTING);

        recover(second);
        assertEquals(QlogFile.only(first), QlogFile.only(second));
    }

    @Test
    void aTraceThatCannotBeRecoveredKeepsOnlyItself() throws Exception {
        JournalRig rig = rig(1 << 20);
        logToFileAndJournal(rig, 1);
        log(rig.open(2), 0, 4);
        rig.saveAll();
        Path image = crash(rig);
        Path part = QlogFile.list(image).get(0);
        Files.delete(part);
        Files.createDirectory(part);

        assertEquals(1, recover(image).filesRecovered());
        assertTrue(reports.mention("stays in its journal"), reports::toString);
        Files.delete(part);
        assertEquals(1, recover(image).filesRecovered());
        assertEquals(List.of(-2L, 2L, 3L), packetsIn(QlogFile.read(image.resolve("00000001_server.sqlog"))));
        assertEquals(2, image.toFile().list().length);
    }

    @Test
    void aForeignFileInAJournalKeepsNoOpenFileWaiting() throws Exception {
        JournalRig rig = rig(1 << 20);
        log(rig.open(2), 0, 4);
        logToFileAndJournal(rig, 1);
        Path image = crash(rig);
        Files.createFile(JournalRig.segmentsIn(image).get(0).resolveSibling(".nfs0001"));

        assertEquals(2, recover(image).filesRecovered());
    }

    @Test
    void aJournalOfALaterFormatIsLeftWithItsOpenFiles() throws Exception {
        JournalRig rig = rig(1 << 20);
        logToFileAndJournal(rig, 1);
        Path image = crash(rig);
        Path segment = Files.writeString(JournalRig.segmentsIn(image).get(0), "QLJ\2 and whatever follows");

        assertEquals(0, recover(image).filesRecovered());
        assertTrue(Files.exists(segment));
        assertTrue(reports.mention("needs a later release"), reports::toString);
    }

    /** Leaves two packets in the trace's open file, and two more in the journal. */
    private static Trace logToFileAndJournal(JournalRig rig, int id) {
        Trace trace = rig.open(id);
        log(trace, 0, 2);
        rig.tick();
        log(trace, 2, 4);
        rig.saveAll();
        return trace;
    }

    private JournalRig rig(int pageBytes) {
        return new JournalRig(scratch.resolve("live"), settings, pageBytes);
    }

    /** Other traces hold the plain buffers. */
    private JournalRig crowdedRig() {
        JournalRig rig = rig(1 << 20);
        IntStream.range(100, 103).forEach(id -> log(rig.open(id), 0, 1));
        return rig;
    }

    private Path crash(JournalRig rig) {
        Path image = scratch.resolve("image-" + images++);
        return Files.exists(rig.path) ? rig.crashInto(image) : image;
    }

    private static void damage(Path file, long at) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[(int) at] ^= 1;
        Files.write(file, bytes);
    }

    private static List<Long> numbers(int from, int until) {
        return LongStream.range(from, until).boxed().toList();
    }
}
