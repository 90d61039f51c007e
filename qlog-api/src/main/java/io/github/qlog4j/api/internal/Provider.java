package io.github.qlog4j.api.internal;

/** How {@code Qlog.fromEnvironment()} finds the writer. Its form stays, so that any two releases can meet. */
public interface Provider {
    /** Starts a {@code Qlog}; naming that type here would make a cycle of packages. */
    AutoCloseable fromEnvironment();
}
