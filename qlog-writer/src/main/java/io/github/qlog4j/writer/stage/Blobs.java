package io.github.qlog4j.writer.stage;

import static io.github.qlog4j.format.record.Layout.ABSENT;

import io.github.qlog4j.format.record.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Copies text and bytes into the tail. Each method returns the blob's reference, or {@link Layout#ABSENT}. */
abstract class Blobs extends Tail {
    private static final VarHandle ARRAY = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle BUFFER =
            MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    Blobs(int slots, int maxRecordWords) {
        super(slots, maxRecordWords);
    }

    final long blob(byte @Nullable [] bytes) {
        return blob(bytes, 0, bytes == null ? 0 : bytes.length);
    }

    final long blob(byte @Nullable [] bytes, int offset, int length) {
        if (bytes == null) {
            return ABSENT;
        }
        if (offset < 0 || length < 0 || length > bytes.length - offset) {
            truncated = true;
            return ABSENT;
        }
        int size = fitting(length);
        if (!hasRoomForBlob(1 + Layout.wordsFor(size))) {
            return ABSENT;
        }
        int done = 0;
        for (; done + Long.BYTES <= size; done += Long.BYTES) {
            words[end + 1 + done / Long.BYTES] = (long) ARRAY.get(bytes, offset + done);
        }
        if (done < size) {
            long last = 0;
            for (int at = size - 1; at >= done; at--) {
                last = last << Byte.SIZE | (bytes[offset + at] & 0xFF);
            }
            words[end + 1 + done / Long.BYTES] = last;
        }
        return seal(size);
    }

    final long blob(@Nullable ByteBuffer bytes) {
        if (bytes == null) {
            return ABSENT;
        }
        int offset = bytes.position();
        int size = fitting(bytes.remaining());
        if (!hasRoomForBlob(1 + Layout.wordsFor(size))) {
            return ABSENT;
        }
        try {
            int done = 0;
            for (; done + Long.BYTES <= size; done += Long.BYTES) {
                words[end + 1 + done / Long.BYTES] = (long) BUFFER.get(bytes, offset + done);
            }
            for (; done < size; done++) {
                putByte(done, bytes.get(offset + done));
            }
            return seal(size);
        } catch (RuntimeException | OutOfMemoryError changedOrFreed) {
            truncated = true;
            return ABSENT;
        }
    }

    /** As UTF-8; a lone surrogate keeps its three bytes, so that the encoder can show the original. */
    final long blob(@Nullable CharSequence text) {
        return text(text, true);
    }

    /** As UTF-8 that is well-formed, so that keys which look alike in JSON are alike here. */
    final long key(@Nullable CharSequence text) {
        return text(text, false);
    }

    private long text(@Nullable CharSequence text, boolean keepLoneSurrogates) {
        if (text == null) {
            return ABSENT;
        }
        try {
            return copyText(text, keepLoneSurrogates);
        } catch (RuntimeException | OutOfMemoryError changedOrBroken) {
            truncated = true;
            return ABSENT;
        }
    }

    private long copyText(CharSequence text, boolean keepLoneSurrogates) {
        int length = text.length();
        int most = maxBlobBytes();
        int size = 0;
        int room = -1;
        int next = 0;
        do {
            if (size + 4 > room) {
                // As much as the rest takes if it is ASCII, and the widest character.
                room = (int) Math.min(most, (long) size + (length - next) + 4);
                if (!hasRoomForBlob(1 + Layout.wordsFor(room))) {
                    return ABSENT;
                }
                if (size + 4 > room) {
                    truncated |= next < length;
                    break;
                }
            }
            if (next < length) {
                int point = Character.codePointAt(text, next);
                next += Character.charCount(point);
                boolean lone = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
                size = putCodePoint(size, lone && !keepLoneSurrogates ? REPLACEMENT_CHARACTER : point);
            }
        } while (next < length);
        return seal(size);
    }

    private int putCodePoint(int at, int point) {
        if (point < 0x80) {
            putByte(at, point);
            return at + 1;
        }
        int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        putByte(at, 0xFF80 >> following | point >> (6 * following));
        for (int i = 1; i <= following; i++) {
            putByte(at + i, 0x80 | (point >> (6 * (following - i)) & 0x3F));
        }
        return at + 1 + following;
    }

    private void putByte(int at, int value) {
        int word = end + 1 + (at >> 3);
        int shift = (at & 7) * Byte.SIZE;
        words[word] = (shift == 0 ? 0 : words[word]) | (value & 0xFFL) << shift;
    }

    private int fitting(int length) {
        truncated |= length > maxBlobBytes();
        return Math.min(length, maxBlobBytes());
    }

    /** Half of an event, so that the rest of it still fits. */
    private int maxBlobBytes() {
        return (limit + Layout.FIELDS + 1) / 2 * Long.BYTES;
    }

    private long seal(int size) {
        int at = end;
        words[at] = Layout.entry(Layout.BLOB_ID, size) | Layout.wordsFor(size);
        end = at + 1 + Layout.wordsFor(size);
        return (long) at - slots;
    }
}
