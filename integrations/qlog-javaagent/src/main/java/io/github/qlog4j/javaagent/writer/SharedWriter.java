package io.github.qlog4j.javaagent.writer;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.internal.DetachedThreads;
import io.github.qlog4j.writer.QlogWriter;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of the Java agent. It starts when the application builds its first TLS context for QUIC, and so after
 * that has set up its logging and JMX.
 */
public final class SharedWriter {
    private static final long MAX_EXIT_WAIT_MILLIS = 2000;
    private static final long QUIET_MILLIS = 500;
    private static final long POLL_MILLIS = 25;

    private static @Nullable Qlog qlog;

    private SharedWriter() {}

    public static synchronized Qlog get() {
        if (qlog == null) {
            startLoggingAndJmx();
            Thread thread = Thread.currentThread();
            ClassLoader ofApplication = thread.getContextClassLoader();
            // Kafka's client loads its parts through it.
            thread.setContextClassLoader(SharedWriter.class.getClassLoader());
            try {
                qlog = start();
            } finally {
                thread.setContextClassLoader(ofApplication);
            }
        }
        return qlog;
    }

    /** Both look for the application's classes through the context loader of their first caller. */
    private static void startLoggingAndJmx() {
        try {
            var unused = System.getLogger("io.github.qlog4j").isLoggable(System.Logger.Level.WARNING);
            ManagementFactory.getPlatformMBeanServer();
        } catch (RuntimeException | LinkageError e) {
            // The writer meets it too, and says so.
        }
    }

    private static Qlog start() {
        Qlog started = QlogWriter.builder().fromEnvironment().closeOnExit(false).start();
        try {
            Runtime.getRuntime()
                    .addShutdownHook(DetachedThreads.create(
                            group -> new Thread(group, () -> closeOnceQuiet(started), "qlog4j-exit", 0, false)));
        } catch (IllegalStateException alreadyExiting) {
            started.close();
        }
        return started;
    }

    /** The application's own hooks run beside this one, and may still answer requests and close connections. */
    private static void closeOnceQuiet(Qlog qlog) {
        long events = -1;
        long lastEventAt = 0;
        for (long waited = 0; waited < MAX_EXIT_WAIT_MILLIS; waited += POLL_MILLIS) {
            QlogStats stats = qlog.stats();
            lastEventAt = stats.eventsOffered() == events ? lastEventAt : waited;
            events = stats.eventsOffered();
            if (stats.tracesOpen() == 0 || waited - lastEventAt >= QUIET_MILLIS) {
                break;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        qlog.close();
    }
}
