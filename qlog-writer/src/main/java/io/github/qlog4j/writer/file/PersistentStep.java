package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import java.nio.file.NoSuchFileException;
import java.util.Queue;

/**
 * Work on a file that nothing else would take up again. It waits out a full heap, and after any other failure goes into
 * a queue for later, unless the file is gone. It is made beforehand, since a full heap has no room for it either.
 */
final class PersistentStep implements Runnable {
    private final FileRewriter.Step step;
    private final String fault;
    private final Reporter reporter;
    private final Queue<Runnable> later;

    PersistentStep(FileRewriter.Step step, String fault, Reporter reporter, Queue<Runnable> later) {
        this.step = step;
        this.fault = fault;
        this.reporter = reporter;
        this.later = later;
    }

    @Override
    public void run() {
        try {
            FileRewriter.repeatWhileHeapIsFull(step);
        } catch (Throwable failure) {
            reporter.fault(fault, failure);
            putOff(failure);
        }
    }

    private void putOff(Throwable failure) {
        for (int tries = 1; ; tries++) {
            try {
                // If too many wait already, the next agent finishes the file.
                var unused = failure instanceof NoSuchFileException || later.offer(this);
                return;
            } catch (OutOfMemoryError e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    return;
                }
            }
        }
    }
}
