package io.github.qlog4j.writer.trace;

import io.github.qlog4j.writer.config.Clocks;
import java.time.Instant;

/** One moment on both clocks: where a file's times count from. */
public record StartTime(long nanoTime, long epochMicros) {
    public static StartTime now(Clocks clocks) {
        Instant wall = clocks.wall().instant();
        return new StartTime(clocks.nanoTime().getAsLong(), wall.getEpochSecond() * 1_000_000 + wall.getNano() / 1000);
    }

    public StartTime movedTo(long otherNanoTime) {
        return new StartTime(otherNanoTime, Math.max(0, epochMicros + (otherNanoTime - nanoTime) / 1000));
    }
}
