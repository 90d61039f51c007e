package io.github.qlog4j.tools.cause;

import org.jspecify.annotations.Nullable;

/**
 * Why a connection was slow.
 *
 * @param cause one of {@link TimeUse#CAUSES}, {@link TimeUse#UNKNOWN}, or null if it was not slow
 * @param millis what that cost
 */
public record Verdict(@Nullable TimeUse cause, double millis) {
    public static final Verdict NOT_SLOW = new Verdict(null, Double.NaN);

    public String word() {
        return cause == null ? "none" : cause.toString();
    }
}
