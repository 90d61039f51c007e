package io.github.qlog4j.writer.consumer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.delivery.DeliverySettings;
import io.github.qlog4j.writer.delivery.Destination;
import io.github.qlog4j.writer.file.DirectorySink;
import io.github.qlog4j.writer.file.TraceDirectory;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.stage.RingEntrance;
import io.github.qlog4j.writer.stage.ThreadStages;
import io.github.qlog4j.writer.stage.TraceHandle;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceNotices;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A consumer's parts on a real directory, without its thread: the test takes each step, and can crash after any. */
final class JournalRig {
    final Counters counters = new Counters();
    final ConsumerParts parts;
    final Path path;

    /** Runs when a piece is in its file, and before the journal hears of that. */
    Runnable afterPiece = () -> {};

    private final Ring ring = new Ring(1 << 20, false);
    private final TraceNotices notices = new TraceNotices();
    private final EventGates gates = new EventGates(EventSelection.ALL, false, Level.EXTRA);
    private final TraceTable table = new TraceTable(10_000);
    private final TraceDirectory directory;
    private final TraceFinisher finisher;
    private final ThreadStages stages;
    private long now = System.nanoTime();

    JournalRig(Path path, Settings settings, int pageBytes) {
        this.path = path;
        Reporter reporter = new Reporter(counters);
        directory = new TraceDirectory(path, settings, counters, reporter, file -> {});
        Compression codec = settings.get(Setting.COMPRESSION);
        DeliverySettings delivery = new DeliverySettings(
                settings.style(),
                settings.get(Setting.FORMAT).extension() + codec.codec().suffix(),
                codec,
                codec,
                null,
                settings.get(Setting.MAX_TRACE_SIZE),
                false);
        ConsumerGroup group = new ConsumerGroup(
                new ConsumerSettings(
                        delivery,
                        () -> new Redactor(Redaction.SECRETS, new byte[0]),
                        false,
                        TimeUnit.SECONDS.toNanos(1),
                        true),
                table,
                counters,
                reporter);
        Sink watcher = () -> piece -> afterPiece.run();
        parts = new ConsumerParts(
                group,
                ring,
                new PagePool(pageBytes),
                new PlainBuffers(3),
                List.of(
                        new Destination(new DirectorySink(directory, 1), "the directory", true),
                        new Destination(watcher, "the watcher", false)),
                directory.journalOf(1, 1),
                null);
        finisher = new TraceFinisher(group, notices, ring, parts);
        stages = new ThreadStages(
                new RingEntrance(ring, table, counters, Clocks.SYSTEM.nanoTime(), false), ring.maxRecordWords());
    }

    Trace open(int id) {
        TraceState state = new TraceState(
                TraceDescription.of(VantagePoint.SERVER), StartTime.now(Clocks.SYSTEM), gates.of(null), notices);
        state.setOdcid(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
        assertTrue(table.add(state));
        return new TraceHandle(state, stages, gates);
    }

    /** Takes in all that was logged, and finishes the closed traces. */
    void drain() {
        parts.backlogs.setTime(now);
        for (boolean more = true; more; parts.writer.makeRoom()) {
            more = parts.reader.readBatch();
        }
        finisher.readNotices();
        while (finisher.finishOne()) {}
    }

    /** Lets the flush interval pass. */
    void tick() {
        drain();
        now += TimeUnit.SECONDS.toNanos(1);
        while (parts.timer.step(now, false)) {}
    }

    /** Puts into the journal what closing would. */
    void saveAll() {
        drain();
        parts.timer.saveAll(() -> false);
    }

    void close() throws InterruptedException {
        drain();
        finisher.finishAll();
        parts.writer.close();
        parts.journal.close();
        directory.close(System.nanoTime());
    }

    /** The directory as a kill would leave it now, without the lock that this process still holds. */
    Path crashInto(Path image) {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file :
                    files.filter(entry -> !entry.toString().endsWith(".lock")).toList()) {
                Files.copy(file, image.resolve(path.relativize(file)));
            }
            return image;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static QlogStats recover(Path image) {
        Qlog next = QlogWriter.builder()
                .directory(image)
                .memoryBytes(1 << 20)
                .maxOpenTraces(1)
                .closeTimeout(Duration.ofMinutes(10))
                .start();
        next.close();
        return next.stats();
    }

    static List<Path> segmentsIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(".journal"))
                    .sorted()
                    .toList();
        }
    }

    static void log(Trace trace, int from, int until) {
        for (int number = from; number < until; number++) {
            trace.quic()
                    .packetSent(PacketType.ONE_RTT)
                    .packetNumber(number)
                    .streamFrame(0, 1200L * number, 1200, false)
                    .log();
        }
    }

    /** Each packet's number, or the negated count of a gap. */
    static List<Long> packetsIn(QlogFile file) {
        return file.events().stream()
                .filter(event -> event.has("dropped_events")
                        || event.getAsJsonObject("data").has("header"))
                .map(event -> event.has("dropped_events")
                        ? -event.get("dropped_events").getAsLong()
                        : event.getAsJsonObject("data")
                                .getAsJsonObject("header")
                                .get("packet_number")
                                .getAsLong())
                .toList();
    }
}
