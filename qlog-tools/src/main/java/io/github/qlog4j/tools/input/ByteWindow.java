package io.github.qlog4j.tools.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The part of a stream from the current record on, and where in the stream that is. */
class ByteWindow implements Closeable {
    private static final int USUAL_SIZE = 512 << 10;

    byte[] bytes = new byte[16 << 10];
    int position;
    int limit;

    private final InputStream in;
    private boolean ended;
    private long discarded;
    private int counted;
    private long lineFeeds;
    private boolean holdsStart;

    ByteWindow(InputStream in) {
        this.in = in;
    }

    /** The byte that is so far ahead of the position, or -1 after the end. */
    final int peek(int ahead) throws IOException {
        while (position + ahead >= limit) {
            if (!fill()) {
                return -1;
            }
        }
        return bytes[position + ahead] & 0xff;
    }

    final void skip(int count) {
        position += count;
    }

    final long offset() {
        return discarded + position;
    }

    final long line() {
        int found = 0;
        int i = counted;
        for (; i + Long.BYTES <= position; i += Long.BYTES) {
            found += Long.bitCount(ByteSearch.equalTo(ByteSearch.at(bytes, i), '\n'));
        }
        for (; i < position; i++) {
            found += bytes[i] == '\n' ? 1 : 0;
        }
        counted = position;
        lineFeeds += found;
        return lineFeeds + 1;
    }

    /** Keeps everything from the start of the stream until {@link #rewind}. */
    final void holdStart() {
        holdsStart = true;
    }

    final void rewind() {
        holdsStart = false;
        position = 0;
        counted = 0;
        lineFeeds = 0;
    }

    /** Everything from the position on. */
    final InputStream rest() {
        return new BlockStream() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (peek(0) < 0) {
                    return -1;
                }
                int count = Math.min(length, limit - position);
                System.arraycopy(bytes, position, target, offset, count);
                position += count;
                return count;
            }
        };
    }

    private boolean fill() throws IOException {
        if (ended) {
            return false;
        }
        if (limit == bytes.length) {
            makeRoom();
        }
        int count = in.read(bytes, limit, bytes.length - limit);
        ended = count < 0;
        limit += Math.max(0, count);
        return !ended;
    }

    private void makeRoom() throws Refusal {
        int spent = holdsStart ? 0 : position;
        if (limit - spent >= Limits.RECORD_BYTES) {
            throw new Refusal("the record at line " + line() + " (byte " + offset() + ") is above the limit of "
                    + Limits.RECORD_MIB + " MiB");
        }
        line();
        System.arraycopy(bytes, spent, bytes, 0, limit - spent);
        discarded += spent;
        position -= spent;
        counted -= spent;
        limit -= spent;
        if (bytes.length < USUAL_SIZE || (limit > bytes.length / 2 && bytes.length < Limits.RECORD_BYTES)) {
            bytes = Arrays.copyOf(bytes, bytes.length * 2);
        }
    }

    @Override
    public final void close() throws IOException {
        in.close();
    }
}
