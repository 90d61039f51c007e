package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.format.json.PieceBoundaries;
import io.github.qlog4j.format.json.PieceJson;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.privacy.RecordRedactor;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.page.HeldRecords;
import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.stage.ApiClasses;
import io.github.qlog4j.writer.stage.RingEntrance;
import io.github.qlog4j.writer.stage.ThreadStages;
import io.github.qlog4j.writer.stage.TraceHandle;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceNotices;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Takes a few events from a builder to JSON before an agent starts, on parts of its own, for two reasons.
 *
 * <ul>
 *   <li>A class whose static initializer meets a full heap is broken for good, and the first use of a variable handle
 *       allocates. Both must be over before the host's threads log.
 *   <li>The host may have a Disruptor or Jackson that does not fit, which is better said once than found at each event.
 * </ul>
 */
final class Rehearsal {
    private static final int RING_BYTES = 16 << 10;

    /** What the rehearsal does not reach. A test of a busy agent fails for an initializer that runs later. */
    private static final List<String> OTHER_CLASSES = List.of(
            "com.fasterxml.jackson.core.util.BufferRecyclers",
            "io.github.qlog4j.api.CloseCause",
            "io.github.qlog4j.api.DisabledTraceBuilder",
            "io.github.qlog4j.api.DisabledTraffic",
            "io.github.qlog4j.format.journal.BlockBuilder",
            "io.github.qlog4j.format.segment.SegmentProblems",
            "io.github.qlog4j.format.codec.CodecStreams",
            "io.github.qlog4j.format.codec.GzipCompressor",
            "io.github.qlog4j.format.codec.PieceJoiner",
            "io.github.qlog4j.format.codec.ZstdFrameWalk",
            "io.github.qlog4j.format.compose.GroupLabels",
            "io.github.qlog4j.format.compose.WarningEvents",
            "io.github.qlog4j.writer.consumer.Journal",
            "io.github.qlog4j.format.file.FileNames",
            "io.github.qlog4j.writer.file.FileOutlet",
            "io.github.qlog4j.writer.file.GrowingFile",
            "io.github.qlog4j.format.file.JournalFolder",
            "io.github.qlog4j.writer.file.OtherOwners",
            "io.github.qlog4j.writer.file.OwnerNote",
            "io.github.qlog4j.format.file.PrivateFiles",
            "io.github.qlog4j.writer.file.SegmentCloser",
            "io.github.qlog4j.writer.file.SegmentNames",
            "io.github.qlog4j.writer.file.StreamOutlet",
            "io.github.qlog4j.writer.file.TraceFile",
            "io.github.qlog4j.format.json.CodeNames",
            "io.github.qlog4j.format.json.FreeFormMembers",
            "io.github.qlog4j.format.json.WordTable",
            "io.github.qlog4j.format.privacy.Credentials",
            "io.github.qlog4j.format.replay.PartSummary");

    private Rehearsal() {}

    /** Warns if it does not. */
    static boolean succeeds(Settings settings) {
        try {
            var unused = ApiClasses.initialize();
            OTHER_CLASSES.forEach(Rehearsal::initialize);
            // What waiting for the heap needs cannot be loaded once it is full.
            var unusedToo = FullHeap.waitOut(new OutOfMemoryError());
            encode(logUntilFull(), settings);
            compactAndBack();
            return true;
        } catch (LinkageError e) {
            Reporter.warn("qlog4j cannot run with the Disruptor or Jackson Core on this class path, so nothing will be"
                    + " logged. The manual lists the versions that work. " + e);
            return false;
        }
    }

    private static void initialize(String name) {
        try {
            for (Class<?> withNested : Class.forName(name).getNestMembers()) {
                Class.forName(withNested.getName());
            }
        } catch (ClassNotFoundException notInThisVersion) {
            // Then nothing will use it either.
        }
    }

    private static Ring logUntilFull() {
        Ring ring = new Ring(RING_BYTES, false);
        TraceTable table = new TraceTable(1);
        Counters counters = new Counters();
        EventGates gates = new EventGates(EventSelection.ALL, false, Level.EXTRA);
        TraceNotices notices = new TraceNotices();
        TraceState state = new TraceState(
                TraceDescription.of(VantagePoint.SERVER), StartTime.now(Clocks.SYSTEM), gates.of(null), notices);
        ThreadStages stages = new ThreadStages(
                new RingEntrance(ring, table, counters, Clocks.SYSTEM.nanoTime(), true), ring.maxRecordWords());
        byte[] bytes = new byte[RING_BYTES / 8];
        try (Trace trace = new TraceHandle(state, stages, gates)) {
            state.watch(trace);
            var unused = table.add(state);
            trace.quic()
                    .recoveryParametersSet(1)
                    .timeThreshold(1.1)
                    .tuple("path")
                    .log();
            while (state.drops() == 0) {
                trace.quic()
                        .packetSent(PacketType.ONE_RTT)
                        .dcid(bytes)
                        .scid(ByteBuffer.wrap(bytes))
                        .log();
            }
            trace.quic()
                    .connectionClosed()
                    .reason(new String(bytes, StandardCharsets.US_ASCII).repeat(2))
                    .log();
            trace.keep();
        }
        var unused = notices.firstClosed();
        table.remove(state);
        state.unwatch();
        return ring;
    }

    private static void encode(Ring ring, Settings settings) {
        JsonStyle style = settings.style();
        PieceJson json = new PieceJson(style, RegisteredNames.OF_THIS_JVM);
        byte[] header = new HeaderWriter(style, RegisteredNames.OF_THIS_JVM)
                .header(TraceDescription.of(VantagePoint.SERVER), "group", 1);
        json.header(header);
        new PieceBoundaries(ByteBuffer.wrap(header)).follow(StandardCharsets.US_ASCII.encode("{\"time\":0.5}\n"));
        if (ring.isPublished(ring.position())) {
            int at = ring.indexOf(ring.position()) + 1;
            new RecordRedactor(new Redactor(settings.get(Setting.REDACT), new byte[1])).redact(ring.words(), at);
            json.event(ring.words(), at, Long.MAX_VALUE / 2, new byte[0]);
        }
        ring.advanceTo(ring.claimed());
        ring.sleep(1);
        var unused = ring.trySeal();
    }

    private static void compactAndBack() {
        CompactStore store = new CompactStore(new PagePool(RING_BYTES));
        HeldRecords held = new HeldRecords();
        long[] records = new long[RING_BYTES / Long.BYTES];
        records[0] = ControlRecords.head(ControlRecords.DROPPED, 1);
        while (held.words() < records.length / 8 && store.makeRoomFor(ControlRecords.WORDS)) {
            store.append(held, records, 0, 0);
        }
        var unused = store.decode(held, records, 0);
    }
}
