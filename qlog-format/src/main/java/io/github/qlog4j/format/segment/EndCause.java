package io.github.qlog4j.format.segment;

/** Why a segment was closed, as its last block says. A reader takes a number that it does not know as a loss. */
public final class EndCause {
    /** For its size or age, or because the agent closed. */
    public static final int PLANNED = 0;

    /** Its agent died, and the next one closed it. */
    public static final int CRASH = 1;

    /** What was to follow could not be written. */
    public static final int LOSS = 2;

    private EndCause() {}
}
