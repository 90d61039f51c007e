package io.github.qlog4j.format.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The tables of digits against the JDK's own arithmetic. */
class JsonNumbersTest {
    private interface Writing {
        int write(byte[] json, int at, long value);
    }

    /** All small numbers, the neighbours of each power of ten, the extremes, and seeded ones of every length. */
    private static LongStream values() {
        SplittableRandom random = new SplittableRandom(1);
        LongStream edges = LongStream.iterate(10, power -> power * 10)
                .limit(18)
                .flatMap(power -> LongStream.of(power - 1000, power - 1, power, power + 1, power + 1000));
        LongStream seeded = LongStream.range(0, 50_000).map(i -> random.nextLong() >>> random.nextInt(Long.SIZE));
        LongStream extremes = LongStream.of(Long.MAX_VALUE, Long.MIN_VALUE, (1L << 53) - 1, 1L << 53);
        return LongStream.concat(
                        LongStream.concat(LongStream.range(0, 11_000), edges), LongStream.concat(seeded, extremes))
                .flatMap(value -> LongStream.of(value, -value));
    }

    private static String written(Writing writing, long value) {
        byte[] json = new byte[48];
        Arrays.fill(json, (byte) '#');
        return new String(json, 0, writing.write(json, 1, value), StandardCharsets.US_ASCII).replaceFirst("^#", "");
    }

    @Test
    void wholeNumbersAreExactAndQuotedWhereADoubleIsNot() {
        long largest = (1L << 53) - 1;
        values().forEach(value -> {
            String signed = Long.toString(value);
            String unsigned = Long.toUnsignedString(value);
            assertEquals(
                    value >= -largest && value <= largest ? signed : '"' + signed + '"',
                    written(JsonNumbers::signed, value));
            assertEquals(
                    value >= 0 && value <= largest ? unsigned : '"' + unsigned + '"',
                    written(JsonNumbers::unsigned, value));
        });
    }

    @Test
    void timesHaveAllTheirDecimalsAndNoTrailingZero() {
        values().forEach(value -> {
            assertEquals(
                    BigDecimal.valueOf(value, 6).stripTrailingZeros().toPlainString(),
                    written(JsonNumbers::nanosAsMillis, value));
            assertEquals(
                    BigDecimal.valueOf(value, 3).stripTrailingZeros().toPlainString(),
                    written(JsonNumbers::microsAsMillis, value));
        });
    }
}
