package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outputs that have records waiting, from the one that has waited longest. */
final class Spool {
    /** Makes about 130 KiB of JSON, which stays in the cache and compresses nearly as well as a whole file. */
    static final int PIECE_WORDS = 6 * 1024;

    /** Lists of groups have this room from the start, so that routing a record takes no heap. */
    static final int MAX_GROUPS = PIECE_WORDS / 2 + 8;

    private final PagePool pool;
    private final int sinks;
    private final boolean shared;
    private final boolean marksGroups;

    /** The traces that the shared output's group marks refer to. */
    private final List<OpenTrace> groups = new ArrayList<>(MAX_GROUPS);

    private final long[] mark = new long[1];
    private @Nullable Output sharedOutput;
    private @Nullable Output oldest;
    private @Nullable Output newest;
    private @Nullable Output full;
    private long now;

    Spool(PagePool pool, int sinks, boolean shared, boolean marksGroups) {
        this.marksGroups = marksGroups;
        this.pool = pool;
        this.sinks = sinks;
        this.shared = shared;
    }

    Output outputFor(TraceState trace) {
        Output output = sharedOutput == null ? new Output(pool, trace, sinks) : sharedOutput;
        sharedOutput = shared ? output : null;
        return output;
    }

    void setTime(long nanoTime) {
        now = nanoTime;
    }

    void append(OpenTrace trace, long[] from, int at, int length) {
        Output output = trace.output;
        if (output.words() == 0 || shared) {
            prepare(trace);
        }
        output.append(from, at, length);
        if (output.words() >= PIECE_WORDS) {
            full = output;
        }
    }

    void mark(OpenTrace trace, int type, long number) {
        prepare(trace);
        mark[0] = Marks.of(type, number);
        append(trace, mark, 0, 1);
    }

    /** The output that must be written before anything more is appended, if any. */
    @Nullable
    Output full() {
        return full;
    }

    @Nullable
    Output oldest() {
        return oldest;
    }

    /** The file of all traces, once there is a trace. */
    @Nullable
    Output sharedOutput() {
        return sharedOutput;
    }

    /** Forgets an output whose records have been taken, and hands over the traces that their group marks refer to. */
    void takeGroups(Output output, List<OpenTrace> to) {
        for (int i = 0; i < groups.size(); i++) {
            to.add(groups.get(i));
        }
        if (output.group != null) {
            to.add(output.group);
            output.group = null;
        }
        if (isListed(output)) {
            if (output.older == null) {
                oldest = output.newer;
            } else {
                output.older.newer = output.newer;
            }
            if (output.newer == null) {
                newest = output.older;
            } else {
                output.newer.older = output.older;
            }
            output.older = null;
            output.newer = null;
        }
        full = full == output ? null : full;
        groups.clear();
    }

    private void prepare(OpenTrace trace) {
        Output output = trace.output;
        if (!isListed(output)) {
            output.waitingSince = now;
            output.older = newest;
            if (newest == null) {
                oldest = output;
            } else {
                newest.newer = output;
            }
            newest = output;
        }
        if (shared && (groups.isEmpty() || groups.get(groups.size() - 1) != trace)) {
            mark[0] = Marks.of(Marks.GROUP, groups.size());
            output.append(mark, 0, 1);
            groups.add(trace);
        } else if (!shared && marksGroups && output.group == null) {
            mark[0] = Marks.of(Marks.GROUP, 0);
            output.append(mark, 0, 1);
            output.group = trace;
        }
    }

    private boolean isListed(Output output) {
        return output.older != null || oldest == output;
    }
}
