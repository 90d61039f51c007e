package io.github.qlog4j.writer.consumer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.delivery.DeliverySettings;
import io.github.qlog4j.writer.delivery.Destination;
import io.github.qlog4j.writer.option.Codec;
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
import io.github.qlog4j.writer.trace.SharedTimeline;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A real consumer and its thread, on parts that a test can reach and break. */
final class ConsumerRig {
    final Ring ring = new Ring(64 << 10, true);
    final Counters counters = new Counters();
    final RingConsumer consumer;

    /** Runs on the consumer's thread before it takes heap for pages, and before it looks up a trace. */
    volatile Runnable onPaging = () -> {};

    volatile Runnable onRouting = () -> {};

    private final Map<String, String> texts = new ConcurrentHashMap<>();
    private final EventGates gates = new EventGates(EventSelection.ALL, false, Level.EXTRA);
    private final ThreadStages stages;
    private final TraceTable table = new TraceTable(10) {
        @Override
        public TraceState find(long id) {
            onRouting.run();
            return super.find(id);
        }
    };

    ConsumerRig(boolean oneFile) {
        Compression none = Compression.of(Codec.NONE);
        DeliverySettings delivery = new DeliverySettings(
                new Settings().style(),
                ".sqlog",
                none,
                none,
                oneFile ? SharedTimeline.beginningNow(Clocks.SYSTEM) : null,
                Setting.UNLIMITED,
                false);
        ConsumerSettings settings = new ConsumerSettings(
                delivery, () -> new Redactor(Redaction.SECRETS, new byte[0]), false, Long.MAX_VALUE, false);
        PagePool pool = new PagePool(1 << 20, bytes -> {
            onPaging.run();
            return new byte[bytes];
        });
        Sink sink = () -> piece -> texts.merge(
                piece.fileName(), StandardCharsets.UTF_8.decode(piece.bytes()).toString(), String::concat);
        consumer = new RingConsumer(
                1,
                new ConsumerGroup(settings, table, counters, new Reporter(counters)),
                ring,
                pool,
                new PlainBuffers(0),
                List.of(new Destination(sink, "the sink", false)),
                null,
                null);
        stages = new ThreadStages(
                new RingEntrance(ring, table, counters, Clocks.SYSTEM.nanoTime(), false), ring.maxRecordWords());
    }

    Trace open(int id) {
        TraceState state = new TraceState(
                TraceDescription.of(VantagePoint.SERVER),
                StartTime.now(Clocks.SYSTEM),
                gates.of(null),
                consumer.notices());
        state.setOdcid(new byte[] {(byte) id});
        assertTrue(table.add(state));
        return new TraceHandle(state, stages, gates);
    }

    void flush() throws Exception {
        long ticket = consumer.requestFlush();
        Await.until("the consumer has flushed", () -> consumer.hasFlushed(ticket));
    }

    void stop() throws InterruptedException {
        consumer.stop();
        consumer.thread().join();
        assertTrue(consumer.hasFinished());
    }

    /** Each event's packet number, or the negated count of a gap. */
    List<Long> eventsOf(String stem) {
        return JournalRig.packetsIn(QlogFile.parse(texts.get(stem + "_server.sqlog")));
    }
}
