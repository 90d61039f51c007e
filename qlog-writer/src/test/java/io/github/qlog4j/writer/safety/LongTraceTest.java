package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A trace that outgrows its share of {@code QLOG_MAX_DIR_SIZE} goes on in numbered files. */
class LongTraceTest extends Fixture implements CheckedOutside {
    private static final int LIMIT = 128 << 10;

    @TempDir
    Path shipped;

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void eachFileIsValidAndNamesTheNextAndTogetherTheyLackNothing(Form form) {
        MemorySink further = new MemorySink();
        QlogWriter writer = form.applyTo(shipping()).maxDirectoryBytes(form.codec() == Codec.NONE ? LIMIT : 16 << 10);
        Qlog qlog = start(form.extension().equals(".sqlog") ? writer.sink(further) : writer);

        logInSteps(qlog, open(qlog, 1), 0, 3000);
        qlog.close();

        List<QlogFile> files = follow(form.nameOf(1));
        assertWithin(3, 20, files.size(), "files");
        assertEquals(QlogFile.list(shipped).size(), files.size());
        assertTrue(Files.exists(shipped.resolve("00000001-2_server" + form.extension())));
        assertContinuous(3000, files);
        assertBalanced(3000, qlog.stats());
        assertEquals(files.size(), qlog.stats().filesFinished());
        assertEquals(
                files.size(), directory.toFile().list().length + qlog.stats().filesDeleted());
        if (form.extension().equals(".sqlog")) {
            assertPackets(3000, further.traceOf(1));
        }
        assertEquals(List.of(), warnings);
        keepForChecker(shipped);
    }

    @ParameterizedTest
    @EnumSource
    void timesGoOnAcrossTheFiles(TimeFormat format) {
        AtomicLong nanos = new AtomicLong();
        Qlog qlog = start(shipping()
                .schema(Schema.DRAFT_13)
                .timeFormat(format)
                .clocks(nanos::get, InstantSource.fixed(Instant.EPOCH)));
        Trace trace = open(qlog, 1);
        for (int number = 0; number < 1000; number++) {
            nanos.set(number * 1_000_000L);
            logInSteps(qlog, trace, number, number + 1);
        }
        qlog.close();

        List<QlogFile> files = follow(Traffic.stem(1) + ".sqlog");
        assertWithin(2, 20, files.size(), "files");
        for (QlogFile file : files) {
            long time = 0;
            for (JsonObject event : file.events()) {
                time = event.get("time").getAsLong() + (format == TimeFormat.DELTA ? time : 0);
                assertTrue(
                        !Checks.nameOf(event).endsWith("packet_sent") || time == Checks.numberOf(event),
                        event::toString);
            }
        }
    }

    @Test
    void anEndlessTraceLeavesRoomForTheNewestConnections() {
        Qlog qlog = start(toDirectory().maxDirectoryBytes(LIMIT));
        Trace endless = qlog.newTrace(VantagePoint.SERVER).endpointWide().open();

        for (int id = 0; id < 200; id++) {
            logPackets(endless, 10 * id, 10 * id + 10);
            writeTrace(qlog, id, 20);
            flush(qlog);
            assertPackets(20, fileOf(id));
            assertWithin(1, LIMIT + 1024, Checks.bytesIn(directory), "bytes");
        }

        assertFalse(Files.exists(directory.resolve("endpoint_server.sqlog")));
        assertEquals(0, qlog.stats().eventsDropped());
    }

    /** Each stays within the share of its day, and together they would come to more than the limit. */
    @Test
    void tracesThatHaveGoneQuietGiveUpTheirRoomToo() {
        Qlog qlog = start(shipping());
        List<Trace> traces = openMany(qlog, 12);
        for (int id = 0; id < traces.size(); id++) {
            logInSteps(qlog, traces.get(id), 0, 330 / (id + 1));
        }
        qlog.close();

        assertEquals(0, qlog.stats().eventsDropped());
        for (int id = 0; id < traces.size(); id++) {
            assertContinuous(330 / (id + 1), follow(Traffic.stem(id) + ".sqlog"));
        }
    }

    @Test
    void anAnnouncedNameIsKeptFromOtherTracesAndAgents() {
        Qlog qlog = start(shipping());
        Trace trace = open(qlog, 1);
        logInSteps(qlog, trace, 0, 500);
        assertEquals(1, qlog.stats().filesFinished());

        try (Qlog other = toDirectory().start()) {
            writeTrace(other, 1, 1);
        }
        qlog.close();

        assertContinuous(500, follow(Traffic.stem(1) + ".sqlog"));
        assertPackets(1, QlogFile.read(directory.resolve("00000001-3_server.sqlog")));
        Host.keepReachable(trace);
    }

    @Test
    void theFirstFileOfANameThatIsTakenStillHasTheLowestNumber() {
        Qlog qlog = start(shipping());
        writeTrace(qlog, 1, 1);
        logInSteps(qlog, open(qlog, 1), 0, 500);
        qlog.close();

        assertContinuous(500, follow("00000001-2_server.sqlog"));
    }

    @Test
    void afterAKillTheOpenFileGetsItsAnnouncedName() throws Exception {
        endedLater(new Host(Host.of(Doomed.class, directory))).awaitReady().kill();

        toDirectory().closeTimeout(Duration.ofMinutes(10)).start().close();

        shipped = directory;
        assertContinuous(500, follow(Traffic.stem(1) + ".sqlog"));
        assertEquals(2, directory.toFile().list().length);
    }

    /** Keeps a link to each finished file, which the limit may then delete. */
    private QlogWriter shipping() {
        return toDirectory().maxDirectoryBytes(LIMIT).onFileFinished(file -> {
            try {
                Files.createLink(shipped.resolve(file.getFileName()), file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static void logInSteps(Qlog qlog, Trace trace, int from, int until) {
        for (int number = from; number < until; number += 20) {
            logPackets(trace, number, Math.min(until, number + 20));
            flush(qlog);
        }
    }

    private List<QlogFile> follow(String firstName) {
        List<QlogFile> files = new ArrayList<>(List.of(QlogFile.read(shipped.resolve(firstName))));
        JsonObject last = Checks.lastOf(files.get(0));
        while (last.has("continued_in")) {
            files.add(QlogFile.read(shipped.resolve(last.get("continued_in").getAsString())));
            last = Checks.lastOf(files.get(files.size() - 1));
        }
        return files;
    }

    private static void assertContinuous(int logged, List<QlogFile> files) {
        List<Long> numbers = new ArrayList<>();
        for (QlogFile file : files) {
            assertEquals(files.get(0).trace(), file.trace());
            assertEquals(numbers.size(), file.sum("earlier_events"));
            numbers.addAll(Checks.numbersOf(file));
        }
        assertEquals(LongStream.range(0, logged).boxed().toList(), numbers);
    }

    static final class Doomed {
        private Doomed() {}

        public static void main(String[] arguments) throws IOException {
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .maxDirectoryBytes(LIMIT)
                    .start();
            Trace trace = open(qlog, 1);
            logInSteps(qlog, trace, 0, 500);
            Host.idle();
            Host.keepReachable(trace);
        }
    }
}
