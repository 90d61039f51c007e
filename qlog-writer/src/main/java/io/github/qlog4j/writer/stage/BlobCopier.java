package io.github.qlog4j.writer.stage;

import static io.github.qlog4j.format.record.RecordLayout.ABSENT;

import io.github.qlog4j.format.record.RecordLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Copies text and bytes into the tail of a record. Each method returns the blob's reference, or {@link
 * RecordLayout#ABSENT}.
 */
final class BlobCopier {
    private static final VarHandle ARRAY = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle BUFFER =
            MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private BlobCopier() {}

    static long blob(StagedRecord to, byte @Nullable [] bytes) {
        return blob(to, bytes, 0, bytes == null ? 0 : bytes.length);
    }

    static long blob(StagedRecord to, byte @Nullable [] bytes, int offset, int length) {
        if (bytes == null) {
            return ABSENT;
        }
        if (offset < 0 || length < 0 || length > bytes.length - offset) {
            to.truncated = true;
            return ABSENT;
        }
        int size = fitting(to, length);
        if (!to.hasRoomForBlob(1 + RecordLayout.wordsFor(size))) {
            return ABSENT;
        }
        int done = 0;
        for (; done + Long.BYTES <= size; done += Long.BYTES) {
            to.words[to.end + 1 + done / Long.BYTES] = (long) ARRAY.get(bytes, offset + done);
        }
        if (done < size) {
            long last = 0;
            for (int at = size - 1; at >= done; at--) {
                last = last << Byte.SIZE | (bytes[offset + at] & 0xFF);
            }
            to.words[to.end + 1 + done / Long.BYTES] = last;
        }
        return seal(to, size);
    }

    static long blob(StagedRecord to, @Nullable ByteBuffer bytes) {
        if (bytes == null) {
            return ABSENT;
        }
        int offset = bytes.position();
        int size = fitting(to, bytes.remaining());
        if (!to.hasRoomForBlob(1 + RecordLayout.wordsFor(size))) {
            return ABSENT;
        }
        try {
            int done = 0;
            for (; done + Long.BYTES <= size; done += Long.BYTES) {
                to.words[to.end + 1 + done / Long.BYTES] = (long) BUFFER.get(bytes, offset + done);
            }
            for (; done < size; done++) {
                putByte(to, done, bytes.get(offset + done));
            }
            return seal(to, size);
        } catch (RuntimeException | OutOfMemoryError changedOrFreed) {
            to.truncated = true;
            return ABSENT;
        }
    }

    /** As UTF-8; a lone surrogate keeps its three bytes, so that the encoder can show the original. */
    static long blob(StagedRecord to, @Nullable CharSequence text) {
        return text(to, text, true);
    }

    /** As UTF-8 that is well-formed, so that keys which look alike in JSON are alike here. */
    static long key(StagedRecord to, @Nullable CharSequence text) {
        return text(to, text, false);
    }

    private static long text(StagedRecord to, @Nullable CharSequence text, boolean keepLoneSurrogates) {
        if (text == null) {
            return ABSENT;
        }
        try {
            return copyText(to, text, keepLoneSurrogates);
        } catch (RuntimeException | OutOfMemoryError changedOrBroken) {
            to.truncated = true;
            return ABSENT;
        }
    }

    private static long copyText(StagedRecord to, CharSequence text, boolean keepLoneSurrogates) {
        int length = text.length();
        int most = maxBlobBytes(to);
        int size = 0;
        int room = -1;
        int next = 0;
        do {
            if (size + 4 > room) {
                // As much as the rest takes if it is ASCII, and the widest character.
                room = (int) Math.min(most, (long) size + (length - next) + 4);
                if (!to.hasRoomForBlob(1 + RecordLayout.wordsFor(room))) {
                    return ABSENT;
                }
                if (size + 4 > room) {
                    to.truncated |= next < length;
                    break;
                }
            }
            if (next < length) {
                int point = Character.codePointAt(text, next);
                next += Character.charCount(point);
                boolean lone = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
                size = putCodePoint(to, size, lone && !keepLoneSurrogates ? REPLACEMENT_CHARACTER : point);
            }
        } while (next < length);
        return seal(to, size);
    }

    private static int putCodePoint(StagedRecord to, int at, int point) {
        if (point < 0x80) {
            putByte(to, at, point);
            return at + 1;
        }
        int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        putByte(to, at, 0xFF80 >> following | point >> (6 * following));
        for (int i = 1; i <= following; i++) {
            putByte(to, at + i, 0x80 | (point >> (6 * (following - i)) & 0x3F));
        }
        return at + 1 + following;
    }

    private static void putByte(StagedRecord to, int at, int value) {
        int word = to.end + 1 + (at >> 3);
        int shift = (at & 7) * Byte.SIZE;
        to.words[word] = (shift == 0 ? 0 : to.words[word]) | (value & 0xFFL) << shift;
    }

    private static int fitting(StagedRecord to, int length) {
        to.truncated |= length > maxBlobBytes(to);
        return Math.min(length, maxBlobBytes(to));
    }

    /** Half of an event, so that the rest of it still fits. */
    private static int maxBlobBytes(StagedRecord to) {
        return (to.limit + RecordLayout.FIELDS + 1) / 2 * Long.BYTES;
    }

    private static long seal(StagedRecord to, int size) {
        int at = to.end;
        to.words[at] = RecordLayout.entry(RecordLayout.BLOB_ID, size) | RecordLayout.wordsFor(size);
        to.end = at + 1 + RecordLayout.wordsFor(size);
        return (long) at - to.slots;
    }
}
