package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PageRun;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** The records that wait to become the next piece of one file. */
final class Output extends PageRun {
    /** The file's trace, or for a shared file the one that was opened first. */
    final TraceState trace;

    final Lane[] lanes;

    /** In a file of one trace, what the waiting records' group mark refers to, if they have one. */
    @Nullable
    OpenTrace group;

    /** When the oldest waiting record arrived, and the neighbours in the order of that time. */
    long waitingSince;

    @Nullable
    Output older;

    @Nullable
    Output newer;

    Output(PagePool pool, TraceState trace, int sinks) {
        super(pool);
        this.trace = trace;
        lanes = new Lane[sinks];
        for (int sink = 0; sink < sinks; sink++) {
            lanes[sink] = new Lane();
        }
    }
}
