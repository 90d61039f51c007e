package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.RecordLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One trace's records, gathered from the segments of its chain, and what is known of those that are missing. It is
 * first filled and then read, on one thread.
 *
 * <p>Only a note says how many events came before it. So where records may be lost the trace is <em>in doubt</em>, and
 * the next note settles how large the gap at that place is.
 */
public final class GatheredTrace {
    private static final long NO_DOUBT = -1;

    private final JournalDefinitions definitions;
    private final SpillFile spill;
    private final Path firstSegment;
    private Map<String, Object> properties = Map.of();

    /** How many of its events are accounted for, and how many of those came before its first segment. */
    private long position;

    private long earlierEvents;
    private ByteWriter held = new ByteWriter(64);
    private long firstChunk = SpillFile.NOWHERE;
    private long lastChunk = SpillFile.NOWHERE;
    private long firstMicros;
    private long lastMicros;
    private long records;

    /** The events that are missing, by how many records come before them. */
    private final Map<Long, Long> gaps = new TreeMap<>();

    /** After how many records the doubt began. It is there from the start, until the first note. */
    private long doubtAt;

    private boolean crashed;
    private boolean ended;

    private @Nullable ByteReader reading;
    private long recordsRead;
    private long microsRead;

    GatheredTrace(JournalDefinitions definitions, SpillFile spill, Path firstSegment) {
        this.definitions = definitions;
        this.spill = spill;
        this.firstSegment = firstSegment;
    }

    public JournalDefinitions definitions() {
        return definitions;
    }

    public Path firstSegment() {
        return firstSegment;
    }

    /** Those of its last note, or none if all its notes were damaged. */
    public Map<String, Object> properties() {
        return properties;
    }

    /** The time of its first record, in microseconds since 1970. */
    public long firstMicros() {
        return firstMicros;
    }

    /** How many events came before the first segment that has it. */
    public long earlierEvents() {
        return earlierEvents;
    }

    public boolean hasEnd() {
        return ended;
    }

    /** Whether anything is or may be missing after its first record. Ask before reading. */
    public boolean hasGaps() {
        return !gaps.isEmpty() || mayLackEnd();
    }

    /** Whether it has no end, and something was lost after its last note. */
    public boolean mayLackEnd() {
        return doubtAt != NO_DOUBT;
    }

    /** Whether that was for the death of its agent. */
    public boolean wasCutByCrash() {
        return crashed;
    }

    /** How many events are missing before the next record, or at the end. It says so once. */
    public long takeGap() {
        Long missing = gaps.remove(recordsRead);
        return missing == null ? 0 : missing;
    }

    public boolean isAtGap() {
        return !gaps.isEmpty() && gaps.containsKey(recordsRead);
    }

    public boolean hasMore() {
        return recordsRead < records;
    }

    /** Decodes the next record, with its time in microseconds since 1970. */
    public void next(CompactDecoder decoder, long[] to, int at) throws IOException {
        if (reading == null || !reading.hasMore()) {
            reading = nextChunk();
        }
        recordsRead++;
        microsRead += reading.signedVarint();
        to[at + RecordLayout.TIME] = microsRead;
        var unused = decoder.decodeWithoutTime(reading, to, at);
    }

    void add(TraceNote note, boolean last) {
        ended = last;
        long missing = note.position() - position;
        if (missing > 0 && properties.isEmpty() && records == 0) {
            earlierEvents = missing;
        } else if (missing > 0) {
            gaps.merge(doubtAt == NO_DOUBT ? records : doubtAt, missing, Long::sum);
        }
        position = note.position();
        properties = note.properties();
        doubtAt = NO_DOUBT;
        crashed = false;
    }

    void add(long epochMicros, long events, byte[] bytes, int start, int end) {
        firstMicros = records++ == 0 ? epochMicros : firstMicros;
        held.signedVarint(epochMicros - lastMicros).bytes(bytes, start, end - start);
        lastMicros = epochMicros;
        position += events;
    }

    void doubt(boolean afterCrash) {
        doubtAt = doubtAt == NO_DOUBT ? records : doubtAt;
        crashed |= afterCrash;
    }

    int heldBytes() {
        return held.size();
    }

    void spill() throws IOException {
        if (held.size() > 0) {
            lastChunk = spill.append(held, lastChunk);
            firstChunk = firstChunk == SpillFile.NOWHERE ? lastChunk : firstChunk;
            held = new ByteWriter(0);
        }
    }

    /**
     * Takes the rest of the trace, so that this part can be read now.
     *
     * @param isRead whether it will be; if not, the rest says that it lacks its beginning
     */
    GatheredTrace continuation(boolean isRead) {
        GatheredTrace rest = new GatheredTrace(definitions, spill, firstSegment);
        rest.properties = properties;
        rest.position = position;
        rest.earlierEvents = isRead ? 0 : position;
        rest.doubtAt = Math.min(doubtAt, 0);
        return rest;
    }

    private ByteReader nextChunk() throws IOException {
        if (firstChunk == SpillFile.NOWHERE) {
            return new ByteReader(held.array(), 0, held.size());
        }
        SpillFile.Chunk chunk = spill.read(firstChunk);
        firstChunk = chunk.next();
        return chunk.records();
    }
}
