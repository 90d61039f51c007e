package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Values over time, in bounded memory. Samples are kept in runs, of each only the lowest and the highest, so no peak
 * is lost. A run starts as two samples, which keeps all, and doubles whenever the series is full.
 */
final class Series {
    private final int capacity;
    private double[] times = new double[16];
    private double[] values = new double[16];
    private int size;
    private long runLength = 2;
    private long inRun;

    /** The capacity is a power of two. */
    Series(int capacity) {
        this.capacity = capacity;
    }

    void add(double time, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (inRun == 0 && size == times.length) {
            makeRoom();
        }
        if (inRun < 2) {
            set(size++, time, value);
        } else {
            absorb(size - 2, time, value);
        }
        inRun = (inRun + 1) % runLength;
    }

    private void makeRoom() {
        if (size < capacity) {
            times = Arrays.copyOf(times, size * 2);
            values = Arrays.copyOf(values, size * 2);
            return;
        }
        for (int from = 0; from < size; from += 4) {
            absorb(from, times[from + 2], values[from + 2]);
            absorb(from, times[from + 3], values[from + 3]);
            set(from / 2, times[from], values[from]);
            set(from / 2 + 1, times[from + 1], values[from + 1]);
        }
        size /= 2;
        runLength *= 2;
    }

    /** Lets a sample replace the lower or the higher of a pair. */
    private void absorb(int pair, double time, double value) {
        int low = values[pair] <= values[pair + 1] ? pair : pair + 1;
        int high = low ^ 1;
        if (value < values[low]) {
            set(low, time, value);
        } else if (value >= values[high]) {
            set(high, time, value);
        }
    }

    private void set(int index, double time, double value) {
        times[index] = time;
        values[index] = value;
    }

    boolean isThinned() {
        return runLength > 2;
    }

    /** The times in rising order and their values, as the two arrays that the chart takes. */
    List<Object> points() {
        List<Object> x = new ArrayList<>();
        List<Object> y = new ArrayList<>();
        double previous = Double.NEGATIVE_INFINITY;
        for (int i : IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                .toList()) {
            // The chart has one value for a time, and many stacks log whole milliseconds.
            previous = Math.max(times[i], previous + 1e-6);
            x.add(Json.rounded(previous, 6));
            y.add(Json.rounded(values[i], 3));
        }
        return List.of(x, y);
    }
}
