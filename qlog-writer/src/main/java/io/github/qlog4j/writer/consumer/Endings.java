package io.github.qlog4j.writer.consumer;

import java.util.ArrayDeque;
import java.util.Queue;

/** Closed traces whose last piece a sink refused. They hold no pages, and are tried again until they get their end. */
final class Endings {
    private static final int MOST = 16_384;

    private final Queue<Output> waiting = new ArrayDeque<>();
    private final PieceWriter writer;

    Endings(PieceWriter writer) {
        this.writer = writer;
    }

    void finish(Output output) {
        if (!writer.write(output, true)) {
            waiting.add(output);
            if (waiting.size() > MOST) {
                writer.abandon(waiting.remove());
            }
        }
    }

    /** Tries them in turn, until a few in a row have failed again. */
    void retry() {
        int failures = 0;
        for (int left = waiting.size(); left > 0 && failures < 4; left--) {
            int before = waiting.size();
            finish(waiting.remove());
            failures = waiting.size() == before ? failures + 1 : 0;
        }
    }

    void abandon() {
        waiting.forEach(writer::abandon);
        waiting.clear();
    }
}
