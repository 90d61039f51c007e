package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.journal.NoteWriter;
import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.CompactEncoder;
import io.github.qlog4j.format.record.ControlRecords;
import java.io.IOException;
import java.util.Arrays;

/**
 * The notes and records that wait in memory to go into a segment. They are sorted by trace id into 32 <em>stripes</em>,
 * so that a reader of one trace can skip most of the others. Nothing is kept for a trace, so a record costs the same
 * with ten of them as with a million. For one thread.
 *
 * <p>A record's id and time are differences from the step before in its stripe. So a stripe goes into a block whole and
 * then counts from zero again, which lets a reader go on after a lost block.
 */
public final class PendingStripes {
    /** A stripe of this size is a block by itself: about what one damaged byte can cost. */
    private static final int FULL_BYTES = 32 << 10;

    /** Smaller stripes share a block up to this size, since alone they would compress badly. */
    private static final int SHARED_BYTES = 16 << 10;

    private static final int FIRST_CAPACITY = 1024;

    /** So that a block stays within {@link Unpacker#MAX_BYTES}. */
    private static final int MAX_NOTE_BYTES = 4 << 20;

    private final Stripe[] stripes = new Stripe[Stripes.COUNT];
    private final CompactEncoder encoder;
    private final int mostBytes;
    private ByteWriter scratch = new ByteWriter(FIRST_CAPACITY);

    /** The set of those that are not empty, and of those that are full. */
    private int used;

    private int full;
    private int bytes;

    private static final class Stripe {
        ByteWriter steps = new ByteWriter(FIRST_CAPACITY);
        long lastSerial;
        long lastMicros;
        int events;
    }

    /** @param mostBytes at which all together are {@linkplain #isFull full}, if none is sooner */
    public PendingStripes(CompactEncoder encoder, int mostBytes) {
        this.encoder = encoder;
        this.mostBytes = mostBytes;
        Arrays.setAll(stripes, number -> new Stripe());
    }

    public boolean isEmpty() {
        return used == Stripes.NONE;
    }

    /** Whether a block must be written before more is added. */
    public boolean isFull() {
        return full != Stripes.NONE || bytes >= mostBytes;
    }

    public int bytes() {
        return bytes;
    }

    /** Adds a note whole or not at all, and says whether it was short enough. */
    public boolean addNote(long traceId, long position, NoteWriter.Properties properties, boolean last) {
        if (NoteWriter.write(traceId, position, properties, scratch.clear()).size() > MAX_NOTE_BYTES) {
            return false;
        }
        Stripe stripe = stripes[Stripes.of(traceId)];
        int before = stripe.steps.size();
        stripe.steps.reserve(scratch.size() + 2 * ByteWriter.MAX_VARINT_BYTES);
        stripe.steps
                .varint(last ? Stripes.LAST_NOTE : Stripes.NOTE)
                .varint(scratch.size())
                .bytes(scratch);
        added(traceId, stripe, before);
        return true;
    }

    /** Takes the heap for a record of this length. */
    public void makeRoomFor(long traceId, int words) {
        stripes[Stripes.of(traceId)].steps.reserve(CompactEncoder.maxBytes(words) + ByteWriter.MAX_VARINT_BYTES);
    }

    /** Adds a record whole or not at all. */
    public void addRecord(long traceId, long epochMicros, long[] record, int at) {
        Stripe stripe = stripes[Stripes.of(traceId)];
        ByteWriter steps = stripe.steps;
        int before = steps.size();
        try {
            steps.varint(Stripes.FIRST_RECORD + ByteWriter.zigzag(Stripes.serialOf(traceId) - stripe.lastSerial));
            encoder.encodeWithoutTime(record, at, steps.signedVarint(epochMicros - stripe.lastMicros));
        } catch (RuntimeException | Error e) {
            steps.moveEndTo(before);
            throw e;
        }
        stripe.lastMicros = epochMicros;
        stripe.events += ControlRecords.isControl(record[at]) ? 0 : 1;
        added(traceId, stripe, before);
    }

    /**
     * Writes one block, of a full stripe if there is one, and returns how many events it has. If it throws, they stay.
     */
    public int writeBlock(SegmentBuilder segment) throws IOException {
        int chosen = Stripes.NONE;
        scratch.clear();
        for (int rest = full != Stripes.NONE ? full : used;
                rest != 0 && scratch.size() < SHARED_BYTES;
                rest &= rest - 1) {
            int number = Integer.numberOfTrailingZeros(rest);
            ByteWriter steps = stripes[number].steps;
            scratch.varint(ItemKind.STRIPE)
                    .varint(1L + steps.size())
                    .varint(number)
                    .bytes(steps);
            chosen |= 1 << number;
        }
        segment.writeRecords(chosen, scratch);
        return empty(chosen);
    }

    /** Forgets everything, and returns how many events that was. */
    public int discard() {
        return empty(used);
    }

    /** Gives back the heap that huge events took, where nothing waits. */
    public void shrink() {
        scratch = shrunk(scratch.clear());
        for (Stripe stripe : stripes) {
            stripe.steps = shrunk(stripe.steps);
        }
    }

    private static ByteWriter shrunk(ByteWriter buffer) {
        return buffer.size() == 0 && buffer.array().length > 3 * FULL_BYTES ? new ByteWriter(FIRST_CAPACITY) : buffer;
    }

    private void added(long traceId, Stripe stripe, int sizeBefore) {
        stripe.lastSerial = Stripes.serialOf(traceId);
        bytes += stripe.steps.size() - sizeBefore;
        used |= Stripes.setOf(traceId);
        full |= stripe.steps.size() >= FULL_BYTES ? Stripes.setOf(traceId) : Stripes.NONE;
    }

    private int empty(int chosen) {
        int events = 0;
        for (int rest = chosen; rest != 0; rest &= rest - 1) {
            Stripe stripe = stripes[Integer.numberOfTrailingZeros(rest)];
            events += stripe.events;
            bytes -= stripe.steps.size();
            stripe.steps.clear();
            stripe.events = 0;
            stripe.lastSerial = 0;
            stripe.lastMicros = 0;
        }
        used &= ~chosen;
        full &= ~chosen;
        return events;
    }
}
