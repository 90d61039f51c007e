package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.fault.WriterThread;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of tasks, and the thread that runs them from the first one on. It waits on a monitor, which unlike a
 * blocking queue's lock needs no heap. A task that throws is reported and counts as done.
 */
final class TaskThread {
    private final String job;
    private final int capacity;
    private final Reporter reporter;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private long accepted;
    private long done;
    private boolean stopped;
    private @Nullable Thread thread;

    TaskThread(String job, int capacity, Reporter reporter) {
        this.job = job;
        this.capacity = capacity;
        this.reporter = reporter;
    }

    /** Queues the task unless the queue is full or stopped. If this throws, the task is not queued. */
    synchronized boolean offer(Runnable task) {
        if (stopped || accepted - done > capacity) {
            return false;
        }
        if (thread == null) {
            Thread started = WriterThread.withCallersLoader(WriterThread.create(job, this::run, reporter));
            started.start();
            thread = started;
        }
        tasks.add(task);
        accepted++;
        notifyAll();
        return true;
    }

    /** Waits for the tasks queued so far, until a value of {@code System.nanoTime()}. */
    synchronized boolean await(long deadline) throws InterruptedException {
        long target = accepted;
        for (long left = deadline - System.nanoTime(); done < target && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return done >= target;
    }

    /** Ends the thread after its tasks, or at the deadline without the rest of them. Returns how many were not done. */
    long stop(long deadline) throws InterruptedException {
        Thread running;
        long undone;
        synchronized (this) {
            var unused = await(deadline);
            undone = stopped ? 0 : accepted - done;
            stopped = true;
            running = thread;
            notifyAll();
        }
        if (running != null) {
            if (undone > 0) {
                running.interrupt();
            }
            TimeUnit.NANOSECONDS.timedJoin(running, deadline - System.nanoTime());
        }
        return undone;
    }

    private void run() {
        for (Runnable task = next(); task != null; task = next()) {
            try {
                task.run();
            } finally {
                markDone();
            }
        }
    }

    private synchronized @Nullable Runnable next() {
        while (tasks.isEmpty() && !stopped) {
            try {
                wait();
            } catch (InterruptedException e) {
                // Only stop() ends the thread.
            }
        }
        // A task may have left the flag set.
        var unused = Thread.interrupted();
        return stopped ? null : tasks.poll();
    }

    private synchronized void markDone() {
        done++;
        notifyAll();
    }
}
