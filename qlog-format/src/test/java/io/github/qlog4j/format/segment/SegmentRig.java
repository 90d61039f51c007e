package io.github.qlog4j.format.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.CompactEncoder;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.record.RecordVocabulary;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Writes segments of numbered events as an agent does, and reads them back as those numbers. */
final class SegmentRig {
    private static final RecordVocabulary VOCABULARY =
            new RecordVocabulary("event 1 SENT 0 number:number noise:number");
    private static final long START = 1_700_000_000_000_000L;

    static final Packer GZIP = (items, length) -> {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(items, 0, length);
        }
        return ByteBuffer.wrap(packed.toByteArray());
    };

    final List<Path> files = new ArrayList<>();
    final List<Long> problemsAt = new ArrayList<>();
    final List<String> problems = new ArrayList<>();

    /** Where each block of the present segment begins. */
    final List<Integer> blockStarts = new ArrayList<>();

    int blocksUnpacked;

    private final Path directory;
    private final Random random = new Random(1);
    private final HeadCodes heads = new HeadCodes();
    private final PendingStripes pending = new PendingStripes(new CompactEncoder(VOCABULARY, heads), 1 << 20);
    private final SegmentBuilder builder = new SegmentBuilder(GZIP);
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final Map<Long, Long> positions = new HashMap<>();
    private final Map<Long, String> names = new HashMap<>();
    private final Set<Long> described = new HashSet<>();
    private int headsDefined = HeadCodes.FIRST;

    /** What came out for one trace: each event's number, or the negated size of a gap. */
    record Read(String name, long earlier, List<Long> numbers, boolean mayLackEnd, boolean crashed) {}

    SegmentRig(Path directory) {
        this.directory = directory;
        builder.vocabulary(VOCABULARY);
        begin();
    }

    void log(long id) throws IOException {
        if (!described.contains(id)) {
            name(id, names.getOrDefault(id, "t" + id));
        }
        long number = positions.merge(id, 1L, Long::sum) - 1;
        pending.makeRoomFor(id, 4);
        pending.addRecord(
                id, START + number, new long[] {RecordLayout.head(1, 4, 0b11, false), 0, number, random.nextInt()}, 0);
        while (pending.isFull()) {
            writeBlock();
        }
    }

    void name(long id, String name) {
        names.put(id, name);
        described.add(id);
        builder.addKeys(id, name, null);
        note(id, false);
    }

    void end(long id) {
        if (!described.contains(id)) {
            name(id, names.getOrDefault(id, "t" + id));
        }
        note(id, true);
    }

    void flush() throws IOException {
        while (!pending.isEmpty()) {
            writeBlock();
        }
    }

    /** The present segment as a kill would leave it. */
    Path leaveOpen() throws IOException {
        flush();
        return Files.write(directory.resolve(files.size() + ".qseg.part"), file.toByteArray());
    }

    Path closeSegment() throws IOException {
        flush();
        file.write(builder.ending(EndCause.PLANNED).bytes());
        Path closed = Files.write(directory.resolve(files.size() + ".qseg"), file.toByteArray());
        files.add(closed);
        begin();
        return closed;
    }

    SegmentReading reading(long heldBytes) {
        Unpacker gunzip = (packed, start, length) -> {
            blocksUnpacked++;
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, start, length))) {
                byte[] items = in.readAllBytes();
                return new ByteReader(items, 0, items.length);
            } catch (IOException e) {
                throw new IllegalArgumentException(e);
            }
        };
        return new SegmentReading(
                gunzip,
                (segment, offset, message) -> {
                    problemsAt.add(offset);
                    problems.add(message);
                },
                heldBytes);
    }

    List<Read> readAll(List<Path> segments) throws IOException {
        problems.clear();
        problemsAt.clear();
        SegmentReading reading = reading(1 << 26);
        return read(new SegmentSet(segments, reading).readAll(reading));
    }

    List<Read> find(String name, List<Path> segments) throws IOException {
        SegmentReading reading = reading(1 << 26);
        SegmentSet set = new SegmentSet(segments, reading);
        return read(set.read(set.find(name, reading), reading));
    }

    static List<Read> read(GatheredTraces traces) throws IOException {
        List<Read> all = new ArrayList<>();
        try (traces) {
            for (GatheredTrace trace; (trace = traces.next()) != null; ) {
                all.add(read(trace));
            }
        }
        return all;
    }

    static Read read(GatheredTrace trace) throws IOException {
        CompactDecoder decoder =
                new CompactDecoder(VOCABULARY, trace.definitions().heads());
        List<Long> numbers = new ArrayList<>();
        long[] record = new long[4];
        while (trace.hasMore() || trace.isAtGap()) {
            if (trace.isAtGap()) {
                numbers.add(-trace.takeGap());
            } else {
                trace.next(decoder, record, 0);
                assertEquals(START + record[RecordLayout.FIELDS], record[RecordLayout.TIME]);
                numbers.add(record[RecordLayout.FIELDS]);
            }
        }
        return new Read(
                (String) trace.properties().get(TraceNote.ODCID),
                trace.earlierEvents(),
                numbers,
                trace.mayLackEnd(),
                trace.wasCutByCrash());
    }

    static Read whole(String name, long from, long until) {
        return new Read(name, from, LongStream.range(from, until).boxed().toList(), false, false);
    }

    private void note(long id, boolean last) {
        assertTrue(pending.addNote(
                id, positions.getOrDefault(id, 0L), note -> note.put(TraceNote.ODCID, names.get(id)), last));
    }

    private void writeBlock() throws IOException {
        for (; headsDefined < heads.end(); headsDefined++) {
            builder.head(headsDefined, heads.headOf(headsDefined));
        }
        var unused = pending.writeBlock(builder);
    }

    private void begin() {
        file.reset();
        described.clear();
        blockStarts.clear();
        builder.begin(new SegmentId("agent", 1, files.size() + 1), random.nextLong(), (block, length) -> {
            blockStarts.add(file.size());
            file.write(block, 0, length);
        });
    }
}
