package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.report.WriterThread;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A bounded queue of tasks that throw nothing, and the thread that runs them from the first one on. */
final class Worker {
    @SuppressWarnings("UnnecessaryLambda") // It is a sentinel, so it must be one object.
    private static final Runnable STOP = () -> {};

    private final String job;
    private final BlockingQueue<Runnable> tasks;
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong done = new AtomicLong();
    private @Nullable Thread thread;

    Worker(String job, int capacity) {
        this.job = job;
        tasks = new LinkedBlockingQueue<>(capacity);
    }

    /** Queues the task unless the queue is full. */
    synchronized boolean offer(Runnable task) {
        if (thread == null) {
            Thread started = new WriterThread(job, this::run);
            started.start();
            thread = started;
        }
        boolean queued = tasks.offer(task);
        accepted.addAndGet(queued ? 1 : 0);
        return queued;
    }

    /** Waits for the tasks queued so far, until a value of {@code System.nanoTime()}. */
    boolean await(long deadline) throws InterruptedException {
        long target = accepted.get();
        while (done.get() < target) {
            if (deadline - System.nanoTime() <= 0) {
                return false;
            }
            TimeUnit.MILLISECONDS.sleep(1);
        }
        return true;
    }

    /** Ends the thread after its tasks, or at the deadline without the rest of them. */
    void stop(long deadline) throws InterruptedException {
        Thread running = running();
        if (running != null) {
            if (!await(deadline)) {
                tasks.clear();
                running.interrupt();
            }
            var unused = tasks.offer(STOP);
            TimeUnit.NANOSECONDS.timedJoin(running, deadline - System.nanoTime());
        }
    }

    private synchronized @Nullable Thread running() {
        return thread;
    }

    @SuppressWarnings("ReferenceEquality") // STOP is a sentinel.
    private void run() {
        while (true) {
            try {
                Runnable task = tasks.take();
                if (task == STOP) {
                    return;
                }
                task.run();
                done.incrementAndGet();
            } catch (InterruptedException e) {
                // A task may have left the flag set; only STOP ends the thread.
            }
        }
    }
}
