package io.github.qlog4j.javaagent.writer;

import io.github.qlog4j.api.Qlog;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of the Java agent. It starts when the application builds its first TLS context for QUIC, and so after
 * that has set up its logging and JMX.
 */
public final class SharedWriter {
    private static @Nullable Qlog qlog;

    private SharedWriter() {}

    public static synchronized Qlog get() {
        if (qlog == null) {
            Thread thread = Thread.currentThread();
            ClassLoader ofApplication = thread.getContextClassLoader();
            // Kafka's client loads its parts through it.
            thread.setContextClassLoader(SharedWriter.class.getClassLoader());
            try {
                qlog = Qlog.fromEnvironment();
            } finally {
                thread.setContextClassLoader(ofApplication);
            }
        }
        return qlog;
    }
}
