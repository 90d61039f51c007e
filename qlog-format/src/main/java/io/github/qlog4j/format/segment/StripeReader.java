package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.ControlRecords;

/**
 * Takes the items of one chain's segments apart into notes and records, and keeps their definitions. For one thread.
 */
abstract class StripeReader implements SegmentReader.Visitor {
    final JournalDefinitions definitions = new JournalDefinitions();

    /** The set of stripes whose steps are wanted. */
    int stripes;

    private final long[] record;

    StripeReader(SegmentReading reading, int stripes) {
        record = reading.record;
        this.stripes = stripes;
    }

    /** @param last whether the trace has no more records */
    abstract void note(TraceNote note, boolean last);

    /**
     * Takes a record that is known to decode.
     *
     * @param events how many logged events it stands for
     * @param start where in the reader's array it is, without its time; it ends at the reader's position
     */
    void record(long traceId, long epochMicros, long events, ByteReader in, int start) {}

    @Override
    public void item(long kind, ByteReader content) {
        if (kind != ItemKind.STRIPE) {
            definitions.read(kind, content);
            return;
        }
        int stripe = content.index(Stripes.COUNT);
        if ((stripes >>> stripe & 1) != 0) {
            readSteps(stripe, content);
        }
    }

    private void readSteps(int stripe, ByteReader in) {
        CompactDecoder decoder = new CompactDecoder(definitions.vocabulary().orElseThrow(), definitions.heads());
        long serial = 0;
        long micros = 0;
        while (in.hasMore()) {
            long code = in.varint();
            if (code == Stripes.NOTE || code == Stripes.LAST_NOTE) {
                TraceNote note = TraceNote.read(in.slice());
                serial = Stripes.serialOf(note.id());
                note(note, code == Stripes.LAST_NOTE);
            } else {
                serial += ByteReader.unzigzag(code - Stripes.FIRST_RECORD);
                micros += in.signedVarint();
                int start = in.position();
                var unused = decoder.decodeWithoutTime(in, record, 0);
                record(serial << Stripes.BITS | stripe, micros, ControlRecords.eventsOf(record[0]), in, start);
            }
        }
    }
}
