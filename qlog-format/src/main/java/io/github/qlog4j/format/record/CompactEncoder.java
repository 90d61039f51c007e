package io.github.qlog4j.format.record;

/**
 * Turns plain records into compact ones, which take a fifth or so of the room in memory and in the journal.
 *
 * <pre>
 * event    | time since the record before | head's code | each field that is set | entry's code, its fields | ...
 * control  | time since the record before | its code    | its number             |
 * </pre>
 *
 * <p>Each part is a varint. A blob stands where it is referred to, so one that nothing refers to, and that redaction
 * therefore has not seen, is left out. Only the time depends on another record: a trace's earlier values would take
 * more memory and cache than they save. For one thread.
 */
public final class CompactEncoder {
    /** What the code of a blob that is null, or has a stand-in for its length, is shifted by. */
    static final int BLOB_LENGTH_BIAS = 3;

    /** The tags in the lowest bits of a duration; one with the lowest bit set is nanoseconds. */
    static final int WHOLE_MICROS = 0;

    static final int DURATION_FOLLOWS = 2;

    private final Vocabulary vocabulary;
    private final HeadCodes heads;

    public CompactEncoder(Vocabulary vocabulary, HeadCodes heads) {
        this.vocabulary = vocabulary;
        this.heads = heads;
    }

    /** The most that plain records of so many words can take. */
    public static int maxBytes(int words) {
        return (words + 2) * (ByteWriter.MAX_VARINT_BYTES + 1);
    }

    /** Appends a record, with this step in place of its time. */
    public void encode(long[] record, int at, long microsSinceLast, ByteWriter out) {
        encodeWithoutTime(record, at, out.varint(microsSinceLast));
    }

    public void encodeWithoutTime(long[] record, int at, ByteWriter out) {
        long head = record[at];
        if (ControlRecords.isControl(head)) {
            out.varint(1L + Layout.typeOf(head) - ControlRecords.DROPPED).varint(ControlRecords.numberOf(head));
            return;
        }
        int tail = Layout.tailOf(head, at);
        int end = at + Layout.lengthOf(head);
        int entries = 0;
        for (int entry = tail; entry < end; entry = Layout.nextEntry(record, entry)) {
            entries += Layout.entryIdOf(record[entry]) == Layout.BLOB_ID ? 0 : 1;
        }
        head(head - Layout.lengthOf(head) + entries, out);
        Shape event = vocabulary.event(Layout.typeOf(head));
        int next = at + Layout.FIELDS;
        for (long rest = Layout.presenceOf(head); rest != 0; rest &= rest - 1) {
            value(event.field(Long.numberOfTrailingZeros(rest)), 0, record, next++, tail, out);
        }
        for (int entry = tail; entry < end; entry = Layout.nextEntry(record, entry)) {
            if (Layout.entryIdOf(record[entry]) != Layout.BLOB_ID) {
                entry(record, entry, tail, out);
            }
        }
    }

    private void head(long head, ByteWriter out) {
        int code = heads.codeOf(head);
        out.varint(code);
        if (code == HeadCodes.SPELLED_OUT) {
            out.varint(head);
        }
    }

    private void entry(long[] record, int entry, int tail, ByteWriter out) {
        Shape shape = vocabulary.entry(Layout.entryIdOf(record[entry]));
        out.varint(vocabulary.codeOf(record[entry]));
        for (int i = 0; i < shape.size(); i++) {
            value(shape.field(i), Layout.extraOf(record[entry]), record, entry + 1 + i, tail, out);
        }
    }

    private static void value(Field field, int extra, long[] record, int at, int tail, ByteWriter out) {
        long word = record[at];
        Field.Coding coding = field.coding();
        if (field.isBlob(extra)) {
            blob(record, word == Layout.ABSENT ? -1 : tail + (int) word, out);
        } else if (coding == Field.Coding.DURATION) {
            duration(word, out);
        } else {
            out.varint(
                    coding == Field.Coding.WORD
                            ? word + 1
                            : coding == Field.Coding.RANGE_END ? word - record[at - 1] : word);
        }
    }

    private static void blob(long[] record, int blob, ByteWriter out) {
        if (blob < 0) {
            out.varint(0);
            return;
        }
        int length = Layout.extraOf(record[blob]);
        out.varint((long) length + BLOB_LENGTH_BIAS).words(record, blob + 1, Layout.bytesIn(length));
    }

    private static void duration(long nanos, ByteWriter out) {
        if (nanos < 0) {
            out.varint(DURATION_FOLLOWS).varint(nanos);
        } else {
            out.varint(nanos % 1000 == 0 ? (nanos / 1000) << 2 | WHOLE_MICROS : nanos << 1 | 1);
        }
    }
}
