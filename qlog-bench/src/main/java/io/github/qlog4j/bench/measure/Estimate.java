package io.github.qlog4j.bench.measure;

import java.util.Locale;

/** A figure, and the range that is shown with it. */
public record Estimate(double value, double low, double high) {
    /** Student's t for 95% with 1 to 5 degrees of freedom. */
    private static final double[] T_OF_FEW = {12.71, 4.30, 3.18, 2.78, 2.57};

    /** The median, from the lowest round to the highest. */
    public static Estimate medianOf(Samples rounds) {
        return new Estimate(rounds.median(), rounds.min(), rounds.max());
    }

    /**
     * The ratio of the sums with its 95% confidence interval, by the delta method on the paired rounds. Unlike a median
     * it counts work that falls into few rounds, such as a collection. One round has no interval.
     */
    public static Estimate ratioOfSums(Samples dividends, Samples divisors) {
        int rounds = dividends.size();
        double ratio = dividends.sum() / divisors.sum();
        double squares = 0;
        for (int round = 0; round < rounds; round++) {
            squares += Math.pow(dividends.get(round) - ratio * divisors.get(round), 2);
        }
        double margin = rounds < 2
                ? Double.NaN
                : studentsT(rounds - 1) * Math.sqrt(squares * rounds / (rounds - 1)) / divisors.sum();
        return new Estimate(ratio, ratio - margin, ratio + margin);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.3f (%.3f to %.3f)", value, low, high);
    }

    /** Beyond the table, its series in the inverse of the degrees, which is right to two decimals. */
    private static double studentsT(int degrees) {
        return degrees <= T_OF_FEW.length ? T_OF_FEW[degrees - 1] : 1.96 + 2.372 / degrees + 3.2 / degrees / degrees;
    }
}
