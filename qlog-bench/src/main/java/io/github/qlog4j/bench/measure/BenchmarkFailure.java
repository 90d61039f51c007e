package io.github.qlog4j.bench.measure;

import org.jspecify.annotations.Nullable;

/** Why a run has no valid result, in words for the user. */
public final class BenchmarkFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BenchmarkFailure(String message) {
        super(message);
    }

    public BenchmarkFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Fails unless the output holds as many events as were logged. */
    public static void requireAll(String who, long logged, long found) {
        if (found != logged) {
            throw new BenchmarkFailure(who + " was given " + logged + " events, but its output holds " + found);
        }
    }
}
