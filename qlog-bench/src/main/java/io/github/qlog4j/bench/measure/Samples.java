package io.github.qlog4j.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One figure from each of several rounds. */
public final class Samples {
    private final List<Double> values = new ArrayList<>();

    public static <T> Samples of(List<T> rounds, ToDoubleFunction<T> figure) {
        Samples samples = new Samples();
        rounds.forEach(round -> samples.add(figure.applyAsDouble(round)));
        return samples;
    }

    public void add(double value) {
        values.add(value);
    }

    /** Round by round, so that a slow spell of the machine falls on both sides. */
    public Samples over(Samples divisors) {
        Samples ratios = new Samples();
        for (int round = 0; round < values.size(); round++) {
            ratios.add(values.get(round) / divisors.values.get(round));
        }
        return ratios;
    }

    public int size() {
        return values.size();
    }

    public double get(int round) {
        return values.get(round);
    }

    public double sum() {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }

    public double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(size() / 2) + sorted.get((size() - 1) / 2)) / 2;
    }

    public double min() {
        return Collections.min(values);
    }

    public double max() {
        return Collections.max(values);
    }
}
