package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the application of finished files on a thread of its own, so that a slow listener holds up no writing. */
public final class ListenerThread implements Consumer<Path> {
    private static final String MISSED = "The listener for finished files missed some";

    private final TaskThread worker;
    private final @Nullable Consumer<Path> listener;
    private final Counters counters;
    private final Reporter reporter;

    public ListenerThread(@Nullable Consumer<Path> listener, Counters counters, Reporter reporter) {
        this.listener = listener;
        this.counters = counters;
        this.reporter = reporter;
        worker = new TaskThread("callbacks", 65_536, reporter);
    }

    /** Never throws, since the file is finished whatever happens here. */
    @Override
    public void accept(Path file) {
        Consumer<Path> target = listener;
        if (target == null) {
            return;
        }
        for (int tries = 1; ; tries++) {
            try {
                if (!worker.offer(() -> tell(target, file))) {
                    reporter.fault(MISSED, "it is too far behind");
                }
                return;
            } catch (Throwable e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    reporter.fault(MISSED, e);
                    return;
                }
            }
        }
    }

    public boolean flush(long deadline) throws InterruptedException {
        return worker.await(deadline);
    }

    public void close(long deadline) throws InterruptedException {
        long missed = worker.stop(deadline);
        if (missed > 0) {
            reporter.fault(MISSED, "closing ran out of time with " + missed + " still to tell");
        }
    }

    private void tell(Consumer<Path> target, Path file) {
        try {
            target.accept(file);
        } catch (Throwable e) {
            reporter.fault("The listener for finished files threw", e);
        }
        counters.add(Counter.PROGRESS, 1);
    }
}
