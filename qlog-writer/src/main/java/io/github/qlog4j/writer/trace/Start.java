package io.github.qlog4j.writer.trace;

import io.github.qlog4j.writer.config.Clocks;
import java.time.Instant;

/** One moment on both clocks: where a file's times count from. */
public record Start(long nanoTime, long epochMicros) {
    public static Start now(Clocks clocks) {
        Instant wall = clocks.wall().instant();
        return new Start(clocks.nanoTime().getAsLong(), wall.getEpochSecond() * 1_000_000 + wall.getNano() / 1000);
    }

    public Start movedTo(long otherNanoTime) {
        return new Start(otherNanoTime, Math.max(0, epochMicros + (otherNanoTime - nanoTime) / 1000));
    }
}
