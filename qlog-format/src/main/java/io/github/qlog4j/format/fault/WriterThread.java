package io.github.qlog4j.format.fault;

import io.github.qlog4j.api.internal.DetachedThreads;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A thread of the agent. It never keeps the JVM alive, and never waits for the agent, since that could be itself.
 *
 * <p>It ends only when its task returns. Whatever the task throws is reported and the task is run again, so a task must
 * be able to go on from where it failed.
 */
public final class WriterThread extends Thread {
    private static final long PAUSE_NANOS = 10_000_000;

    private final Runnable task;
    private final Consumer<Throwable> onFailure;

    private WriterThread(ThreadGroup group, String job, Runnable task, Consumer<Throwable> onFailure) {
        super(group, null, "qlog4j-" + job, 0, false);
        this.task = task;
        this.onFailure = onFailure;
        setDaemon(true);
    }

    /** A thread that holds nothing of its maker's. */
    public static Thread create(String job, Runnable task, Consumer<Throwable> onFailure) {
        return DetachedThreads.create(group -> new WriterThread(group, job, task, onFailure));
    }

    public static Thread create(String job, Runnable task, Reporter reporter) {
        String fault = "The thread qlog4j-" + job + " met an error and goes on";
        return create(job, task, failure -> reporter.fault(fault, failure));
    }

    /** Gives a thread that runs the host's code the class loader in which that code expects to find classes. */
    public static Thread withCallersLoader(Thread thread) {
        thread.setContextClassLoader(currentThread().getContextClassLoader());
        return thread;
    }

    public static boolean isCurrent() {
        return currentThread() instanceof WriterThread;
    }

    @Override
    public void run() {
        Throwable failure = null;
        while (true) {
            try {
                Throwable last = failure;
                failure = null;
                if (last != null && !FullHeap.waitOut(last)) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                    report(last);
                }
                task.run();
                return;
            } catch (Throwable e) {
                // No call here, since a call could fail too.
                failure = e;
            }
        }
    }

    private void report(Throwable failure) {
        try {
            onFailure.accept(failure);
        } catch (Throwable notEvenThat) {
            // The task matters more than the report.
        }
    }
}
