package io.github.qlog4j.writer.config;

import java.time.InstantSource;
import java.util.function.LongSupplier;

/** The clock that times events, and the one that dates a trace's start. */
public record Clocks(LongSupplier nanoTime, InstantSource wall) {
    public static final Clocks SYSTEM = new Clocks(System::nanoTime, InstantSource.system());
}
