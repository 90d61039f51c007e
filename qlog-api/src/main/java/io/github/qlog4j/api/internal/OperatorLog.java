package io.github.qlog4j.api.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Where every module tells the operator of trouble: the {@code System.Logger} named {@code io.github.qlog4j}. Once the
 * JVM is exiting it is standard error, since loggers are shut down by hooks that race with ours. Safe for any thread.
 */
public final class OperatorLog {
    private static final String NAME = "io.github.qlog4j";

    private OperatorLog() {}

    /** Never throws; returns false if the message may have reached nobody. */
    public static boolean log(System.Logger.Level level, String message, @Nullable Throwable cause) {
        try {
            String line = message.replaceAll("\\p{Cntrl}", "?");
            // The JDK's own logging has lost its handlers, or is about to and would print the line a second time.
            boolean logged = !(isExiting() && usesDefaultLogging()) && tryLogger(level, line, cause);
            if (logged && !isExiting()) {
                return true;
            }
            print(NAME + " " + level + ": " + line + (cause == null ? "" : ": " + cause));
            return true;
        } catch (Throwable noMemoryOrNoOutput) {
            return false;
        }
    }

    private static boolean tryLogger(System.Logger.Level level, String line, @Nullable Throwable cause) {
        try {
            System.getLogger(NAME).log(level, line, cause);
            return true;
        } catch (RuntimeException | Error broken) {
            return false;
        }
    }

    /** Not through {@code System.err}, which the host may have pointed at its logger. */
    private static void print(String line) throws IOException {
        new FileOutputStream(FileDescriptor.err)
                .write((line + System.lineSeparator()).getBytes(StandardCharsets.UTF_8));
    }

    private static boolean isExiting() {
        try {
            // A running thread is no waiting hook, so this changes nothing.
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        } catch (SecurityException mayNotAsk) {
            return false;
        }
    }

    private static boolean usesDefaultLogging() {
        return System.getProperty("java.util.logging.manager") == null
                && System.LoggerFinder.getLoggerFinder().getClass().getClassLoader() == null;
    }
}
