package io.github.qlog4j.format.record;

import java.util.Objects;

/**
 * Turns the records of a {@link CompactEncoder} into plain ones again. Whatever the bytes are, it gives a well-formed
 * record or throws a {@link RuntimeException}. For one thread.
 */
public final class CompactDecoder {
    private final RecordVocabulary vocabulary;
    private final HeadCodes heads;

    /** An entry's words, held while its blobs go in front of it. */
    private final long[] held = new long[RecordLayout.MAX_FIELDS];

    /** Of the record being made: where its tail begins, and where it ends so far. */
    private int tail;

    private int end;

    public CompactDecoder(RecordVocabulary vocabulary, HeadCodes heads) {
        this.vocabulary = vocabulary;
        this.heads = heads;
    }

    /**
     * Reads one record, which takes no more words than it did before, and returns the position after it.
     *
     * @param lastMicros the time of the record before
     */
    public int decode(ByteReader in, long lastMicros, long[] to, int at) {
        to[at + RecordLayout.TIME] = lastMicros + in.varint();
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
        RecordShape event = vocabulary.event(RecordLayout.typeOf(head));
        tail = RecordLayout.tailOf(head, at);
        end = tail;
        int next = at + RecordLayout.FIELDS;
        for (long rest = RecordLayout.presenceOf(head); rest != 0; rest &= rest - 1) {
            to[next++] = value(event.field(Long.numberOfTrailingZeros(rest)), 0, 0, in, to);
        }
        for (int left = RecordLayout.lengthOf(head); left > 0; left--) {
            entry(in, to);
        }
        to[at] = head - RecordLayout.lengthOf(head) + Objects.checkIndex(end - at, RecordLayout.MAX_WORDS + 1);
        return end;
    }

    private void entry(ByteReader in, long[] to) {
        long entry = vocabulary.entryOf(in.index(Integer.MAX_VALUE));
        RecordShape shape = vocabulary.entry(RecordLayout.entryIdOf(entry));
        long word = 0;
        for (int i = 0; i < shape.size(); i++) {
            word = value(shape.field(i), RecordLayout.extraOf(entry), word, in, to);
            held[i] = word;
        }
        to[end++] = entry;
        for (int i = 0; i < shape.size(); i++) {
            to[end++] = held[i];
        }
    }

    private long value(RecordField field, int extra, long wordBefore, ByteReader in, long[] to) {
        long code = in.varint();
        RecordField.Coding coding = field.coding();
        if (field.isBlob(extra)) {
            return code == 0 ? RecordLayout.ABSENT : blob(code, in, to);
        }
        if (coding == RecordField.Coding.DURATION) {
            return (code & 1) != 0
                    ? code >>> 1
                    : code == CompactEncoder.DURATION_FOLLOWS ? in.varint() : (code >>> 2) * 1000;
        }
        return coding == RecordField.Coding.WORD
                ? code - 1
                : coding == RecordField.Coding.RANGE_END ? wordBefore + code : code;
    }

    private long blob(long code, ByteReader in, long[] to) {
        int length = (int) Objects.checkIndex(code, (long) RecordLayout.MAX_WORDS * Long.BYTES)
                - CompactEncoder.BLOB_LENGTH_BIAS;
        int words = RecordLayout.wordsFor(RecordLayout.bytesIn(length));
        int blob = end;
        to[blob] = RecordLayout.entry(RecordLayout.BLOB_ID, length) | words;
        in.words(to, blob + 1, RecordLayout.bytesIn(length));
        end = blob + 1 + words;
        return (long) blob - tail;
    }
}
