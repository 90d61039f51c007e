package io.github.qlog4j.bench.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrendTest {
    @Test
    void aSteadyLeakGrows() {
        assertTrue(trendOf(sample -> 100 + 0.5 * sample).grows());
    }

    @Test
    void warmUpAndASpikeDoNot() {
        assertFalse(trendOf(sample -> Math.min(100, 10 * sample)).grows());
        assertFalse(trendOf(sample -> sample == 29 ? 500 : 100).grows());
    }

    @Test
    void aFigureThatTheSystemLacksSaysSo() {
        Trend trend = trendOf(sample -> Double.NaN);

        assertFalse(trend.grows());
        assertEquals("heap is not available on this system", trend.verdict());
    }

    private static Trend trendOf(IntToDoubleFunction value) {
        Trend trend = new Trend("heap", 1, 0.02);
        IntStream.range(0, 30).mapToDouble(value).forEach(trend::add);
        return trend;
    }
}
