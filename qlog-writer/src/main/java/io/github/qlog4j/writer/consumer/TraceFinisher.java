package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.TraceNotices;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Ends the files of closed traces, and acts on the other {@link TraceNotices} of one consumer. For that consumer's
 * thread.
 *
 * <p>A close bypasses the ring, and so can overtake the trace's last events. The trace therefore waits until the ring
 * is read as far as it was claimed when the notice was seen. All that may fail and be tried again comes before the
 * trace leaves the queue, so it is finished only once.
 */
final class TraceFinisher {
    private final ConsumerGroup group;
    private final TraceNotices notices;
    private final Ring ring;
    private final ConsumerParts parts;

    /** Linked, since an {@code ArrayDeque} that cannot grow forgets all that it holds. */
    private final Queue<Closed> closed = new ConcurrentLinkedQueue<>();

    private long everClosed;
    private long everFinished;

    /** @param position of the ring, from which on nothing logged before the close can follow */
    private record Closed(OpenTrace trace, long position) {}

    TraceFinisher(ConsumerGroup group, TraceNotices notices, Ring ring, ConsumerParts parts) {
        this.group = group;
        this.notices = notices;
        this.ring = ring;
        this.parts = parts;
    }

    /** A notice is removed only once it is dealt with, since that takes heap. */
    void readNotices() {
        int abandoned = notices.closeUnreachable();
        if (abandoned > 0) {
            group.counters.add(Counter.TRACES_ABANDONED, abandoned);
        }
        for (TraceState state; (state = notices.firstChanged()) != null; notices.removeChanged()) {
            OpenTrace trace = parts.traces.withId(state.id());
            if (trace != null) {
                noteChange(trace);
            }
        }
        int most = notices.closing();
        for (TraceState state; most-- > 0 && (state = notices.firstClosed()) != null; notices.removeClosed()) {
            OpenTrace trace = parts.traces.withId(state.id());
            if (trace != null) {
                closed.add(new Closed(trace, ring.claimed()));
                everClosed++;
            }
        }
    }

    /** How many closed traces it has heard of, and how many of those, in the same order, it has finished. */
    long everClosed() {
        return everClosed;
    }

    long everFinished() {
        return everFinished;
    }

    /** Finishes the trace that closed first, if it is ready, and says whether it did. */
    boolean finishOne() {
        if (!isNextReady() || !prepareToFinish(closed.element().trace)) {
            return false;
        }
        OpenTrace trace = closed.remove().trace;
        everFinished++;
        try {
            finish(trace);
        } finally {
            notices.finished();
        }
        return true;
    }

    /**
     * For closing the agent, once the ring is sealed: brings all that the traces still have to say into their backlogs.
     */
    void addAllLastWords() {
        forEachTrace(this::addLastWords);
    }

    /** For closing the agent, once the ring is sealed. */
    void finishAll() {
        forEachTrace(trace -> {
            if (prepareToFinish(trace)) {
                finish(trace);
            }
        });
    }

    private boolean isNextReady() {
        Closed next = closed.peek();
        return next != null && next.position <= ring.position();
    }

    private void noteChange(OpenTrace trace) {
        if (trace.state.isKept()) {
            parts.writer.settle();
            if (!parts.reader.isAbandoned()) {
                parts.recorder.keep(trace);
            }
            parts.writer.settle();
        }
        parts.journal.renamed(trace.backlog);
        if (trace instanceof OnDemandTrace onDemand) {
            onDemand.journal.noteAnyNewName(onDemand);
        }
    }

    private void forEachTrace(java.util.function.Consumer<OpenTrace> action) {
        group.table.forEach(state -> {
            OpenTrace trace =
                    state.notices() == notices && !parts.reader.isAbandoned() ? parts.traces.withId(state.id()) : null;
            if (trace != null) {
                action.accept(trace);
                group.counters.add(Counter.PROGRESS, 1);
            }
        });
    }

    private void addLastWords(OpenTrace trace) {
        parts.writer.settle();
        while (!parts.reader.isAbandoned() && !parts.router.addLastWords(trace)) {
            parts.writer.makeRoom();
        }
    }

    /** Does all of finishing that may fail and be tried again, and says whether the rest may follow. */
    private boolean prepareToFinish(OpenTrace trace) {
        addLastWords(trace);
        if (getsWritten(trace) && trace.backlog != parts.backlogs.singleStream()) {
            var unused = parts.writer.prepare(trace.backlog);
        } else if (getsWritten(trace)) {
            while (!parts.reader.isAbandoned() && !parts.router.addControlRecord(trace, ControlRecords.END, 0)) {
                parts.writer.makeRoom();
            }
        }
        // Last, since it must not be done twice.
        if (trace instanceof OnDemandTrace onDemand && isLogged(trace) && !parts.reader.isAbandoned()) {
            onDemand.journal.end(onDemand);
        }
        return !parts.reader.isAbandoned();
    }

    private void finish(OpenTrace trace) {
        try {
            if (trace.recording != null) {
                parts.recorder.discard(trace, trace.recording);
            } else if (getsWritten(trace) && trace.backlog != parts.backlogs.singleStream()) {
                parts.writer.writeLast(trace.backlog, trace.lastMicros);
            }
            // Files wait for their names only while more follow at once, so whoever sees no trace open finds all files.
            if (!isNextReady() && !ring.isClosing()) {
                parts.journal.writeOut();
            }
        } finally {
            parts.traces.forget(trace);
        }
    }

    private static boolean getsWritten(OpenTrace trace) {
        return trace.recording == null && trace.isBuffered() && isLogged(trace);
    }

    private static boolean isLogged(OpenTrace trace) {
        return trace.hasRecords || !trace.state.isOff();
    }
}
