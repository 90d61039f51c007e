package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/**
 * Gives whole files their final names and tells of them. It has the thread that recodes to brotli, and keeps the steps
 * that failed until they are tried again. Safe for any thread.
 */
final class FileFinisher {
    private static final int MAX_WAITING = 16_384;

    private final TraceDirectory directory;
    private final Retention retention;
    private final Counters counters;
    private final Reporter reporter;
    private final Consumer<Path> onFinished;
    private final TaskThread recoder;
    private final Queue<Runnable> failedRewrites = new LinkedBlockingQueue<>(MAX_WAITING);

    FileFinisher(
            TraceDirectory directory,
            Retention retention,
            Counters counters,
            Reporter reporter,
            Consumer<Path> onFinished) {
        this.directory = directory;
        this.retention = retention;
        this.counters = counters;
        this.reporter = reporter;
        this.onFinished = onFinished;
        recoder = new TaskThread("brotli", MAX_WAITING, reporter);
    }

    /**
     * Gives a whole file its final name. One in another codec than the wanted one is first recoded, if possible on
     * another thread.
     */
    void finish(Path part, String finalName, Codec codec) throws IOException {
        if (codec == directory.codec()) {
            finished(FreeNames.finishOwn(part, directory.path(), finalName), finalName, Counter.FILES_FINISHED);
            return;
        }
        Runnable recoding = persistently(
                () -> directory.rewriter().finish(part, finalName, false),
                "A trace could not be recoded to brotli, and stays in its .part file for now");
        if (!recoder.offer(recoding)) {
            recoding.run();
        }
    }

    /** As {@link #finish}, to be run later for a file whose last piece can then no longer be refused. */
    Runnable finishing(Path part, String finalName, Codec codec) {
        return persistently(
                () -> finish(part, finalName, codec),
                "A trace could not be given its name, and stays in its .part file for now");
    }

    /** A task that does not throw, and is run again when the directory is next tended if it fails. */
    Runnable persistently(FileRewriter.Step step, String fault) {
        return new PersistentStep(step, fault, reporter, failedRewrites);
    }

    /** Runs a rewrite that failed again when the directory is next tended, unless too many wait already. */
    void retryLater(Runnable rewrite) {
        var unused = failedRewrites.offer(rewrite);
    }

    void retryFailed() {
        for (int waiting = failedRewrites.size(); waiting > 0; waiting--) {
            failedRewrites.remove().run();
        }
    }

    /** Says whether all files were recoded by a value of {@code System.nanoTime()}. */
    boolean await(long deadline) throws InterruptedException {
        return recoder.await(deadline);
    }

    void stop(long deadline) throws InterruptedException {
        long undone = recoder.stop(deadline);
        if (undone > 0) {
            reporter.fault(
                    "qlog4j ran out of time for recoding to brotli",
                    undone + " traces stay in their .part files for the next agent");
        }
    }

    void finished(Path file, String wantedName, Counter counter) {
        if (wantedName.indexOf('-') >= 0) {
            directory.names().releaseName(wantedName);
        }
        finished(file, counter);
    }

    void finished(Path file, Counter counter) {
        retention.fileFinished();
        counters.add(counter, 1);
        onFinished.accept(file);
    }
}
