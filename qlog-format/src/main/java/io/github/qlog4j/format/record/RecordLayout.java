package io.github.qlog4j.format.record;

/**
 * The layout of a plain record: 64-bit words that no schema shapes. Only its compact form leaves the process.
 *
 * <pre>
 * record   | head | time | one word for each field that is set, in declared order | tail: entries ... |
 *
 *            63                      25  24          23     16 15             0
 * head     | which fields are set      | truncated | type     | words in all   |
 *
 *            63                32 31                  16 15                   0
 * entry    | extra               | id                   | words after this one | words ... |
 * </pre>
 *
 * <p>An entry is a list item, an optional field of the item before it, a free-form member or a blob. Its extra bits
 * are an item's booleans, a member's kind or a blob's length in bytes. A blob is little-endian and padded with
 * zeros, and a field refers to it by its offset in the tail. The time is the caller's clock in the ring, and
 * microseconds on the file's time line after it.
 */
public final class RecordLayout {
    public static final int TIME = 1;
    public static final int FIELDS = 2;
    public static final int MAX_WORDS = 0xFFFF;
    public static final int MAX_FIELDS = 39;

    /** The value of a reference or word that is null. */
    public static final long ABSENT = -1;

    /** A word below this is an enum's ordinal; from here on it is a registered name's index. */
    public static final int FIRST_NAME = 256;

    public static final int BLOB_ID = 0;

    /** In place of a blob's length: its text was removed. */
    public static final int REDACTED = -1;

    /** In place of a blob's length: its text was replaced by one word, which is shown in hexadecimal. */
    public static final int PSEUDONYM = -2;

    public static final int MEMBER_INTEGER = 0;
    public static final int MEMBER_FRACTION = 1;
    public static final int MEMBER_BOOLEAN = 2;
    public static final int MEMBER_TEXT = 3;

    private static final int TYPE_SHIFT = 16;
    private static final long TRUNCATED = 1L << 24;
    private static final int PRESENCE_SHIFT = 25;

    private RecordLayout() {}

    public static long head(int type, int words, long presence, boolean truncated) {
        return presence << PRESENCE_SHIFT | (truncated ? TRUNCATED : 0) | (long) type << TYPE_SHIFT | words;
    }

    public static int lengthOf(long head) {
        return (int) head & 0xFFFF;
    }

    public static int typeOf(long head) {
        return (int) head >>> TYPE_SHIFT & 0xFF;
    }

    public static boolean isTruncated(long head) {
        return (head & TRUNCATED) != 0;
    }

    public static long presenceOf(long head) {
        return head >>> PRESENCE_SHIFT;
    }

    public static int tailOf(long head, int at) {
        return at + FIELDS + Long.bitCount(presenceOf(head));
    }

    /** The value of one of the event's own fields, or {@code otherwise} if it is not set. */
    public static long fieldOf(long[] record, int at, int slot, long otherwise) {
        long presence = presenceOf(record[at]);
        long bit = 1L << slot;
        return (presence & bit) == 0 ? otherwise : record[at + FIELDS + Long.bitCount(presence & (bit - 1))];
    }

    public static long entry(int id, int extra) {
        return (long) extra << Integer.SIZE | (long) id << TYPE_SHIFT;
    }

    public static int entryIdOf(long entry) {
        return (int) entry >>> TYPE_SHIFT;
    }

    public static int extraOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }

    public static long flagOf(long entry, int position) {
        return entry >>> (Integer.SIZE + position) & 1;
    }

    public static int nextEntry(long[] record, int at) {
        return at + 1 + lengthOf(record[at]);
    }

    public static int wordsFor(int bytes) {
        return (bytes + Long.BYTES - 1) / Long.BYTES;
    }

    /** How many bytes of a blob with this length or stand-in for it mean something. */
    public static int bytesIn(int blobLength) {
        return blobLength == PSEUDONYM ? Long.BYTES : Math.max(0, blobLength);
    }
}
