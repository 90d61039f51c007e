package io.github.qlog4j.format.record;

import java.util.Objects;

/**
 * Turns the records of a {@link CompactEncoder} into plain ones again. Whatever the bytes are, it gives a well-formed
 * record or throws a {@link RuntimeException}. For one thread.
 */
public final class CompactDecoder {
    private final Vocabulary vocabulary;
    private final HeadCodes heads;

    /** An entry's words, held while its blobs go in front of it. */
    private final long[] held = new long[Layout.MAX_FIELDS];

    /** Of the record being made: where its tail begins, and where it ends so far. */
    private int tail;

    private int end;

    public CompactDecoder(Vocabulary vocabulary, HeadCodes heads) {
        this.vocabulary = vocabulary;
        this.heads = heads;
    }

    /**
     * Reads one record, which takes no more words than it did before, and returns the position after it.
     *
     * @param lastMicros the time of the record before
     */
    public int decode(ByteReader in, long lastMicros, long[] to, int at) {
        to[at + Layout.TIME] = lastMicros + in.varint();
        return decodeWithoutTime(in, to, at);
    }

    /** As {@link #decode}, for a record whose time is read already. */
    public int decodeWithoutTime(ByteReader in, long[] to, int at) {
        int code = in.index(HeadCodes.LIMIT);
        if (code > HeadCodes.SPELLED_OUT && code < HeadCodes.FIRST) {
            to[at] = ControlRecords.head(ControlRecords.DROPPED + code - 1, in.varint());
            return at + ControlRecords.WORDS;
        }
        long head = code == HeadCodes.SPELLED_OUT ? in.varint() : heads.headOf(code);
        Shape event = vocabulary.event(Layout.typeOf(head));
        tail = Layout.tailOf(head, at);
        end = tail;
        int next = at + Layout.FIELDS;
        for (long rest = Layout.presenceOf(head); rest != 0; rest &= rest - 1) {
            to[next++] = value(event.field(Long.numberOfTrailingZeros(rest)), 0, 0, in, to);
        }
        for (int left = Layout.lengthOf(head); left > 0; left--) {
            entry(in, to);
        }
        to[at] = head - Layout.lengthOf(head) + Objects.checkIndex(end - at, Layout.MAX_WORDS + 1);
        return end;
    }

    private void entry(ByteReader in, long[] to) {
        long entry = vocabulary.entryOf(in.index(Integer.MAX_VALUE));
        Shape shape = vocabulary.entry(Layout.entryIdOf(entry));
        long word = 0;
        for (int i = 0; i < shape.size(); i++) {
            word = value(shape.field(i), Layout.extraOf(entry), word, in, to);
            held[i] = word;
        }
        to[end++] = entry;
        for (int i = 0; i < shape.size(); i++) {
            to[end++] = held[i];
        }
    }

    private long value(Field field, int extra, long wordBefore, ByteReader in, long[] to) {
        long code = in.varint();
        Field.Coding coding = field.coding();
        if (field.isBlob(extra)) {
            return code == 0 ? Layout.ABSENT : blob(code, in, to);
        }
        if (coding == Field.Coding.DURATION) {
            return (code & 1) != 0
                    ? code >>> 1
                    : code == CompactEncoder.DURATION_FOLLOWS ? in.varint() : (code >>> 2) * 1000;
        }
        return coding == Field.Coding.WORD ? code - 1 : coding == Field.Coding.RANGE_END ? wordBefore + code : code;
    }

    private long blob(long code, ByteReader in, long[] to) {
        int length =
                (int) Objects.checkIndex(code, (long) Layout.MAX_WORDS * Long.BYTES) - CompactEncoder.BLOB_LENGTH_BIAS;
        int words = Layout.wordsFor(Layout.bytesIn(length));
        int blob = end;
        to[blob] = Layout.entry(Layout.BLOB_ID, length) | words;
        in.words(to, blob + 1, Layout.bytesIn(length));
        end = blob + 1 + words;
        return (long) blob - tail;
    }
}
