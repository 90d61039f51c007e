package io.github.qlog4j.format.record;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompactRecordsTest {
    private static final RecordVocabulary EARLIER = new RecordVocabulary("""
        enum Kind small large
        event 1 SENT 0 kind:word:Kind count:number wait:duration text:bytes
        item 1 Frames.range 1 range:number rangeEnd:range_end
        member 2 Fields.field 2 key:bytes value:member_value""");

    /** Everything has another number, and there is more of each. */
    private static final RecordVocabulary LATER = new RecordVocabulary("""
        enum Kind tiny large small
        event 1 OTHER 0
        event 5 SENT 0 text:bytes added:number wait:duration count:number kind:word:Kind
        item 1 Frames.added 0
        member 2 Fields.field 2 key:bytes value:member_value
        item 7 Frames.range 1 range:number rangeEnd:range_end""");

    private static final long[] EDGES = {
        0, 1, 127, 128, 999, 1000, 1001, 1L << 53, Long.MAX_VALUE, Long.MIN_VALUE, -1, -1000, 9_223_372_036_854_775_000L
    };

    private final HeadCodes heads = new HeadCodes();
    private final CompactEncoder encoder = new CompactEncoder(EARLIER, heads);
    private final CompactDecoder decoder = new CompactDecoder(EARLIER, heads);

    @Test
    void everyNumberComesBackInEveryCoding() {
        for (long a : EDGES) {
            for (long b : EDGES) {
                long[] record = {
                    RecordLayout.head(1, 8, 0b111, a < 0), b, 1, a, b, RecordLayout.entry(1, (int) a & 1) | 2, a, b
                };
                assertArrayEquals(record, decode(encode(record)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8, 13, RecordLayout.REDACTED, RecordLayout.PSEUDONYM})
    void aBlobComesBackAndOneThatNothingRefersToDoesNot(int length) {
        int words = RecordLayout.wordsFor(RecordLayout.bytesIn(length));
        long[] content = Arrays.copyOf(new long[] {length == 1 ? 0x41 : 0x4142434445464748L, 0x494a4b4c4dL}, words);
        long[] orphan = {RecordLayout.entry(RecordLayout.BLOB_ID, 6) | 1, 0x746572636573L};
        long[] blob = join(new long[] {RecordLayout.entry(RecordLayout.BLOB_ID, length) | words}, content);

        ByteWriter compact = encode(join(
                new long[] {RecordLayout.head(1, 6 + words, 0b1000, false), 5, orphan.length}, orphan, blob));

        assertArrayEquals(
                join(new long[] {RecordLayout.head(1, 4 + words, 0b1000, false), 5, 0}, blob), decode(compact));
        assertFalse(new String(compact.array(), StandardCharsets.ISO_8859_1).contains("secret"));
    }

    @Test
    void headsBeyondTheCodesAreSpelledOut() {
        for (int entries = 0; entries < HeadCodes.LIMIT + 10; entries++) {
            long[] record = new long[2 + 3 * entries];
            record[0] = RecordLayout.head(1, record.length, 0, false);
            for (int at = 2; at < record.length; at += 3) {
                record[at] = RecordLayout.entry(1, 0) | 2;
            }
            assertArrayEquals(record, decode(encode(record)));
        }
        assertEquals(HeadCodes.LIMIT, heads.end());
    }

    @Test
    void aUsualEventTakesAByteForEachSmallValue() {
        assertEquals(
                8,
                encode(new long[] {
                            RecordLayout.head(1, 8, 0b111, false),
                            100,
                            1,
                            7,
                            25_000,
                            RecordLayout.entry(1, 1) | 2,
                            100,
                            120
                        })
                        .size());
    }

    @Test
    void anyBytesGiveAWellFormedRecordOrAnException() {
        Random random = new Random(1);
        encode(new long[] {
            RecordLayout.head(1, 9, 0b1111, false),
            0,
            0,
            0,
            0,
            RecordLayout.ABSENT,
            RecordLayout.entry(2, 0) | 2,
            RecordLayout.ABSENT,
            0
        });
        int whole = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = new byte[random.nextInt(40)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (random.nextInt(10) == 0 ? random.nextInt() : random.nextInt(6));
            }
            long[] record;
            try {
                record = decode(new ByteWriter(0).bytes(bytes, 0, bytes.length));
            } catch (RuntimeException refused) {
                continue;
            }
            assertEquals(record.length, RecordLayout.lengthOf(record[0]));
            int entry = ControlRecords.isControl(record[0]) ? record.length : RecordLayout.tailOf(record[0], 0);
            while (entry < record.length) {
                entry = RecordLayout.nextEntry(record, entry);
            }
            assertEquals(record.length, entry);
            whole++;
        }
        assertTrue(whole > 1000, whole + " were whole");
    }

    @Test
    void aLaterReleaseRenumbersByName() {
        VocabularyTranslation translation = new VocabularyTranslation(EARLIER, LATER);
        long[] record = {RecordLayout.head(1, 8, 0b111, true), 9, 0, 70, 80, RecordLayout.entry(1, 1) | 2, 3, 4};

        assertTrue(translation.isComplete());
        assertTrue(translation.translate(record, 0));
        assertArrayEquals(
                new long[] {RecordLayout.head(5, 8, 0b11100, true), 9, 80, 70, 2, RecordLayout.entry(7, 1) | 2, 3, 4},
                record);
    }

    @Test
    void anEarlierReleaseRefusesOnlyTheRecordsWithSomethingNew() {
        VocabularyTranslation back = new VocabularyTranslation(LATER, EARLIER);

        assertFalse(back.isComplete());
        assertTrue(back.translate(new long[] {RecordLayout.head(5, 3, 0b10000, false), 0, 1}, 0));
        assertFalse(back.translate(new long[] {RecordLayout.head(5, 3, 0b10000, false), 0, 0}, 0), "a constant");
        assertFalse(back.translate(new long[] {RecordLayout.head(5, 3, 0b10, false), 0, 0}, 0), "a field");
        assertFalse(
                back.translate(new long[] {RecordLayout.head(5, 3, 0, false), 0, RecordLayout.entry(1, 0)}, 0),
                "an entry");
        assertFalse(back.translate(new long[] {RecordLayout.head(1, 2, 0, false), 0}, 0), "an event");
    }

    private ByteWriter encode(long[] record) {
        ByteWriter out = new ByteWriter(0);
        encoder.encode(record, 0, record[RecordLayout.TIME], out);
        assertTrue(out.size() <= CompactEncoder.maxBytes(record.length));
        return out;
    }

    private long[] decode(ByteWriter compact) {
        long[] record = new long[2 * compact.size() + 2];
        return Arrays.copyOf(record, decoder.decode(new ByteReader(compact.array(), 0, compact.size()), 0, record, 0));
    }

    private static long[] join(long[]... parts) {
        return Arrays.stream(parts).flatMapToLong(Arrays::stream).toArray();
    }
}
