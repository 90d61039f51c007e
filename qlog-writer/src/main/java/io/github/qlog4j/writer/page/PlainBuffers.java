package io.github.qlog4j.writer.page;

import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.record.ControlRecords;
import org.jspecify.annotations.Nullable;

/** A few arrays that each take a whole piece of plain records. They are made as they are needed. For one thread. */
public final class PlainBuffers {

    /** With room for the record that ends a trace. */
    public static final int BUFFER_BYTES = (PieceRecords.PIECE_WORDS + ControlRecords.WORDS) * Long.BYTES;

    private final long[][] free;
    private final HeapRefusals refusals = new HeapRefusals();
    private int made;
    private int freeCount;

    public PlainBuffers(int most) {
        free = new long[most][];
    }

    /** Null if all are in use, or the heap has no room for another. */
    public long @Nullable [] take() {
        if (freeCount > 0) {
            return free[--freeCount];
        }
        try {
            if (made < free.length && !refusals.isRecent()) {
                long[] buffer = new long[BUFFER_BYTES / Long.BYTES];
                made++;
                return buffer;
            }
        } catch (OutOfMemoryError e) {
            refusals.note();
        }
        return null;
    }

    public void giveBack(long[] buffer) {
        free[freeCount++] = buffer;
    }

    public long usedBytes() {
        return (long) (made - freeCount) * BUFFER_BYTES;
    }

    public long capacityBytes() {
        return (long) free.length * BUFFER_BYTES;
    }
}
