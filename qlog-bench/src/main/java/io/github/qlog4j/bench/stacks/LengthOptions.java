package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.measure.Positive;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for how long a benchmark runs. */
final class LengthOptions {
    /** Leaves time to start the server and to count its output within half a minute. */
    private static final Duration QUICK = Duration.ofSeconds(22);

    /** Rounds differ by a third, so it takes hundreds to see a few percent. */
    private static final Duration FULL = Duration.ofMinutes(4);

    @Option(names = "--quick", description = "Takes at most half a minute, and is noisier.")
    private boolean quick;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            converter = Positive.class,
            description = "Plays rounds for this long. Default: 240.")
    private @Nullable Integer seconds;

    static Duration of(boolean quick) {
        return quick ? QUICK : FULL;
    }

    Duration duration() {
        return seconds == null ? of(quick) : Duration.ofSeconds(seconds);
    }
}
