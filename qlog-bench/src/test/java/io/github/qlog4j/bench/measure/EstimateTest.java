package io.github.qlog4j.bench.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class EstimateTest {
    @Test
    void theRatioOfSumsWeighsRoundsAndHasTheIntervalOfItsResiduals() {
        Estimate estimate = Estimate.ratioOfSums(samples(11, 24, 31), samples(10, 20, 30));

        // The residuals are 0, 2 and -2: their deviation of 2, over the root of 3 and the mean divisor, times 4.30.
        assertEquals(1.1, estimate.value(), 1e-9);
        assertEquals(1.1 - 0.2483, estimate.low(), 1e-4);
        assertEquals(1.1 + 0.2483, estimate.high(), 1e-4);
    }

    @Test
    void theIntervalHoldsTheTrueRatioInAboutNineteenOfTwenty() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Estimate estimate = Estimate.ratioOfSums(
                    samples(random.doubles(12, 84, 126).toArray()),
                    samples(random.doubles(12, 80, 120).toArray()));
            held += estimate.low() <= 1.05 && 1.05 <= estimate.high() ? 1 : 0;
        }
        assertEquals(1900, held, 40);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theProcessClockIsFinerThanATick() {
        assertTrue(LongStream.generate(ProcessCpu::nanos).limit(5).anyMatch(nanos -> nanos % 1_000_000 != 0));
    }

    private static Samples samples(double... values) {
        Samples samples = new Samples();
        Arrays.stream(values).forEach(samples::add);
        return samples;
    }
}
