package io.github.qlog4j.writer.consumer;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Closed traces whose last piece a sink refused. They hold no pages, and are tried again until they get their end. */
final class Endings {
    private static final int MOST = 16_384;

    /** Linked, since an {@code ArrayDeque} that cannot grow forgets all that it holds. */
    private final Queue<Output> waiting = new ConcurrentLinkedQueue<>();

    private final PieceWriter writer;
    private int size;

    Endings(PieceWriter writer) {
        this.writer = writer;
    }

    void finish(Output output) {
        if (!writer.write(output, true)) {
            waiting.add(output);
            if (++size > MOST) {
                writer.abandon(next());
            }
        }
    }

    /** Tries them in turn, until a few in a row have failed again. */
    void retry() {
        int failures = 0;
        for (int left = size; left > 0 && failures < 4; left--) {
            int before = size;
            finish(next());
            failures = size == before ? failures + 1 : 0;
        }
    }

    void abandon() {
        while (size > 0) {
            writer.abandon(next());
        }
    }

    private Output next() {
        size--;
        return waiting.remove();
    }
}
