package io.github.qlog4j.format.record;

import static io.github.qlog4j.format.record.ByteWriter.putVarint;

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

    private final RecordVocabulary vocabulary;
    private final HeadCodes heads;

    public CompactEncoder(RecordVocabulary vocabulary, HeadCodes heads) {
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

    /** It works on the bare array, since a check for room at each varint would be a third of its time. */
    public void encodeWithoutTime(long[] record, int at, ByteWriter out) {
        long head = record[at];
        // Without the room for the time, so that it takes no more than a caller has reserved before that.
        out.reserve(maxBytes(RecordLayout.lengthOf(head) - 1));
        byte[] to = out.array();
        int end = ControlRecords.isControl(head) ? control(head, to, out.size()) : event(record, at, to, out.size());
        out.moveEndTo(end);
    }

    private static int control(long head, byte[] to, int start) {
        return putVarint(
                ControlRecords.numberOf(head),
                to,
                putVarint(1L + RecordLayout.typeOf(head) - ControlRecords.DROPPED, to, start));
    }

    private int event(long[] record, int at, byte[] to, int start) {
        long head = record[at];
        int tail = RecordLayout.tailOf(head, at);
        int end = at + RecordLayout.lengthOf(head);
        int entries = 0;
        for (int entry = tail; entry < end; entry = RecordLayout.nextEntry(record, entry)) {
            entries += RecordLayout.entryIdOf(record[entry]) == RecordLayout.BLOB_ID ? 0 : 1;
        }
        int written = head(head - RecordLayout.lengthOf(head) + entries, to, start);
        RecordShape event = vocabulary.event(RecordLayout.typeOf(head));
        int next = at + RecordLayout.FIELDS;
        for (long rest = RecordLayout.presenceOf(head); rest != 0; rest &= rest - 1) {
            written = value(event, Long.numberOfTrailingZeros(rest), 0, record, next++, tail, to, written);
        }
        for (int entry = tail; entry < end; entry = RecordLayout.nextEntry(record, entry)) {
            if (RecordLayout.entryIdOf(record[entry]) != RecordLayout.BLOB_ID) {
                written = entry(record, entry, tail, to, written);
            }
        }
        return written;
    }

    private int head(long head, byte[] to, int start) {
        int code = heads.codeOf(head);
        int written = putVarint(code, to, start);
        return code == HeadCodes.SPELLED_OUT ? putVarint(head, to, written) : written;
    }

    private int entry(long[] record, int entry, int tail, byte[] to, int start) {
        RecordShape shape = vocabulary.entry(RecordLayout.entryIdOf(record[entry]));
        int written = putVarint(vocabulary.codeOf(record[entry]), to, start);
        for (int i = 0; i < shape.size(); i++) {
            written = value(shape, i, RecordLayout.extraOf(record[entry]), record, entry + 1 + i, tail, to, written);
        }
        return written;
    }

    private static int value(
            RecordShape shape, int index, int extra, long[] record, int at, int tail, byte[] to, int start) {
        long word = record[at];
        if (shape.isNumber(index)) {
            return putVarint(word, to, start);
        }
        RecordField field = shape.field(index);
        RecordField.Coding coding = field.coding();
        if (field.isBlob(extra)) {
            return word == RecordLayout.ABSENT ? putVarint(0, to, start) : blob(record, tail + (int) word, to, start);
        }
        if (coding == RecordField.Coding.DURATION) {
            return duration(word, to, start);
        }
        return putVarint(
                coding == RecordField.Coding.WORD
                        ? word + 1
                        : coding == RecordField.Coding.RANGE_END ? word - record[at - 1] : word,
                to,
                start);
    }

    private static int blob(long[] record, int blob, byte[] to, int start) {
        int length = RecordLayout.extraOf(record[blob]);
        int written = putVarint((long) length + BLOB_LENGTH_BIAS, to, start);
        // The words are little-endian.
        for (int i = 0; i < RecordLayout.bytesIn(length); i++) {
            to[written++] = (byte) (record[blob + 1 + (i >> 3)] >>> ((i & 7) * Byte.SIZE));
        }
        return written;
    }

    private static int duration(long nanos, byte[] to, int start) {
        return nanos < 0
                ? putVarint(nanos, to, putVarint(DURATION_FOLLOWS, to, start))
                : putVarint(nanos % 1000 == 0 ? (nanos / 1000) << 2 | WHOLE_MICROS : nanos << 1 | 1, to, start);
    }
}
