package io.github.qlog4j.micrometer;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.TrafficStats;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Registers meters that read an agent's figures when the registry asks for them, all with the same tags and unit. */
final class Meters {
    private final MeterRegistry registry;
    private final Qlog qlog;
    private final Tags tags;
    private final @Nullable String unit;

    Meters(MeterRegistry registry, Qlog qlog, Tags tags) {
        this(registry, qlog, tags, null);
    }

    private Meters(MeterRegistry registry, Qlog qlog, Tags tags, @Nullable String unit) {
        this.registry = registry;
        this.qlog = qlog;
        this.tags = tags;
        this.unit = unit;
    }

    Meters tagged(String key, Enum<?> value) {
        return tagged(key, value.name().toLowerCase(Locale.ROOT));
    }

    Meters inBytes() {
        return new Meters(registry, qlog, tags, BaseUnits.BYTES);
    }

    void gauge(String name, String description, ToLongFunction<QlogStats> figure) {
        Gauge.builder(name, qlog, agent -> (double) figure.applyAsLong(agent.stats()))
                .description(description)
                .baseUnit(unit)
                .tags(tags)
                .register(registry);
    }

    void health(String name, String description, ToLongFunction<QlogStats> figure) {
        counter(name, description, agent -> (double) figure.applyAsLong(agent.stats()));
    }

    void traffic(String name, String description, ToLongFunction<TrafficStats> figure) {
        counter(name, description, agent -> (double) figure.applyAsLong(agent.traffic()));
    }

    /**
     * A timer that is read, not fed, has no histogram. So counters stand beside it, tagged as Prometheus tags buckets.
     */
    void durations(
            String name,
            String description,
            Function<TrafficStats, TrafficStats.Durations> figure,
            TrafficStats first) {
        FunctionTimer.builder(
                        name,
                        qlog,
                        agent -> figure.apply(agent.traffic()).count(),
                        agent -> (double) TimeUnit.MICROSECONDS.convert(
                                figure.apply(agent.traffic()).total()),
                        TimeUnit.MICROSECONDS)
                .description(description)
                .tags(tags)
                .register(registry);
        String histogram = name + ".histogram";
        String upToBound = description + ", up to a bound in seconds";
        for (Duration bound : figure.apply(first).countsUpTo().keySet()) {
            tagged("le", Double.toString(bound.toMillis() / 1000.0))
                    .traffic(
                            histogram,
                            upToBound,
                            totals -> figure.apply(totals).countsUpTo().getOrDefault(bound, 0L));
        }
        tagged("le", "+Inf")
                .traffic(histogram, upToBound, totals -> figure.apply(totals).count());
    }

    private Meters tagged(String key, String value) {
        return new Meters(registry, qlog, tags.and(key, value), unit);
    }

    private void counter(String name, String description, ToDoubleFunction<Qlog> figure) {
        FunctionCounter.builder(name, qlog, figure)
                .description(description)
                .baseUnit(unit)
                .tags(tags)
                .register(registry);
    }
}
