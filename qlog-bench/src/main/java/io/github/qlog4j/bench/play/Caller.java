package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Usage;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A further thread that logs. */
final class Caller {
    private final FutureTask<Long> task;
    private final Thread thread;

    interface Work {
        void run() throws IOException;
    }

    Caller(Work work) {
        task = new FutureTask<>(() -> {
            work.run();
            return Usage.cpuNanosOfThisThread();
        });
        thread = new Thread(task, "caller");
    }

    void start() {
        thread.start();
    }

    /** Waits until the thread is gone, so that it is not counted among the background threads too. */
    long awaitCpuNanos() {
        try {
            thread.join();
            return task.get();
        } catch (ExecutionException e) {
            throw new BenchmarkFailure("A thread that logs failed: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BenchmarkFailure("Interrupted", e);
        }
    }
}
