package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.format.compose.PieceRecords;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Writes the last pieces of traces. One that a sink refuses holds no records, and is tried until it gets its end. */
public final class RefusedEndings {
    private static final int MOST = 16_384;
    private static final int FAILURES_IN_A_ROW = 4;

    /** Linked, since an {@code ArrayDeque} that cannot grow forgets all that it holds. */
    private final Queue<Delivery> waiting = new ConcurrentLinkedQueue<>();

    private final PieceRecords nothing = new PieceRecords();
    private final PieceWriter writer;
    private int size;

    public RefusedEndings(PieceWriter writer) {
        this.writer = writer;
    }

    public void writeLast(Delivery delivery, PieceRecords records) {
        if (!writer.write(delivery, records, true)) {
            waiting.add(delivery);
            if (++size > MOST) {
                writer.abandon(next());
            }
        }
    }

    /** Tries them in turn, until a few in a row have failed again. */
    public void retry() {
        int failures = 0;
        for (int left = size; left > 0 && failures < FAILURES_IN_A_ROW; left--) {
            int before = size;
            writeLast(next(), nothing);
            failures = size == before ? failures + 1 : 0;
        }
    }

    public void abandon() {
        while (size > 0) {
            writer.abandon(next());
        }
    }

    private Delivery next() {
        size--;
        return waiting.remove();
    }
}
