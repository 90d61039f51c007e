package io.github.qlog4j.wire;

import java.util.stream.LongStream;

/**
 * Guesses how far one end's packet numbers have come behind a gap in a capture. A number is sent short, and can be
 * worked out only from one near it. Each packet that fails gets the next few windows, and a few that lie ever further
 * on.
 */
final class GapSearch {
    /** The numbers that one byte tells apart. */
    private static final long WINDOW = 256;

    private static final int WINDOWS_AT_A_TIME = 8;
    private static final int MAX_WINDOWS = 4096;

    private int windowsPassed;

    long[] nextGuesses(long largest) {
        windowsPassed = (windowsPassed + WINDOWS_AT_A_TIME) % MAX_WINDOWS;
        return LongStream.rangeClosed(1, WINDOWS_AT_A_TIME)
                .flatMap(window -> LongStream.of(window, windowsPassed + window))
                .map(window -> largest + window * WINDOW)
                .toArray();
    }

    void reset() {
        windowsPassed = 0;
    }
}
