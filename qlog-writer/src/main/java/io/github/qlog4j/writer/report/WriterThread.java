package io.github.qlog4j.writer.report;

/** A thread of the agent. It never keeps the JVM alive, and never waits for the agent, since that could be itself. */
public final class WriterThread extends Thread {
    public WriterThread(String job, Runnable task) {
        super(null, task, "qlog4j-" + job, 0, false);
        setDaemon(true);
    }

    public static boolean isCurrent() {
        return currentThread() instanceof WriterThread;
    }
}
