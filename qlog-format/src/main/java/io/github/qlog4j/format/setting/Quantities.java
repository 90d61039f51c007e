package io.github.qlog4j.format.setting;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads sizes, times and shares as people type them. Each method throws with the words for what it accepts. */
public final class Quantities {
    /** The size that is no limit. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final String NUMBER = "(\\d+(?:\\.\\d+)?|\\.\\d+)";
    private static final Pattern SIZE = Pattern.compile(NUMBER + "\\s*(?:([kmgt])(?:i|ib|b)?|b|bytes?)?");
    private static final Pattern TIME_PART = Pattern.compile("\\G" + NUMBER + "\\s*([a-z]+)\\s*");
    private static final Pattern SHARE = Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e-\\d{1,2})?)\\s*(%?)");
    private static final String A_SIZE = "a size such as 64M, 64 MiB or 2G";
    private static final String A_TIME = "a time with its unit, such as 500ms, 10s, 5m, 1h30m or 7d";

    private Quantities() {}

    public static long size(String text) {
        Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new IllegalArgumentException(A_SIZE);
        }
        int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
        return scaled(size.group(1), 1L << (10 * power));
    }

    public static Duration time(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (lower.startsWith("p")) {
            try {
                return Duration.parse(text);
            } catch (DateTimeParseException e) {
                throw new IllegalArgumentException(A_TIME, e);
            }
        }
        Duration sum = Duration.ZERO;
        Matcher part = TIME_PART.matcher(lower);
        int end = 0;
        while (part.find()) {
            sum = sum.plusNanos(scaled(part.group(1), unit(part.group(2)).toNanos()));
            end = part.end();
        }
        if (end == 0 || end != lower.length()) {
            throw new IllegalArgumentException(A_TIME);
        }
        return sum;
    }

    /** A time after which files are deleted. Who writes {@code 1M} may mean a month, and would keep them a minute. */
    public static Duration age(String text) {
        if (text.matches(NUMBER + "\\s*M")) {
            throw new IllegalArgumentException("days for months, as in 30d, or min for minutes; M could be either");
        }
        return time(text);
    }

    public static double share(String text) {
        Matcher share = SHARE.matcher(text.toLowerCase(Locale.ROOT));
        if (!share.matches()) {
            throw new IllegalArgumentException("a share such as 0.01 or 1%");
        }
        return new BigDecimal(share.group(1))
                .movePointLeft(share.group(2).isEmpty() ? 0 : 2)
                .doubleValue();
    }

    public static int count(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("a whole number");
        }
        return Integer.parseInt(text);
    }

    /** The time in nanoseconds, or about 146 years if it is longer. */
    public static long nanosOf(Duration time) {
        Duration longest = Duration.ofNanos(Long.MAX_VALUE / 2);
        return time.isNegative() ? 0 : (time.compareTo(longest) > 0 ? longest : time).toNanos();
    }

    private static long scaled(String number, long unit) {
        return new BigDecimal(number)
                .multiply(BigDecimal.valueOf(unit))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    private static Duration unit(String name) {
        return switch (name) {
            case "us", "usec", "micros", "microsecond", "microseconds" -> Duration.ofNanos(1000);
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> Duration.ofMillis(1);
            case "s", "sec", "secs", "second", "seconds" -> Duration.ofSeconds(1);
            case "m", "min", "mins", "minute", "minutes" -> Duration.ofMinutes(1);
            case "h", "hr", "hrs", "hour", "hours" -> Duration.ofHours(1);
            case "d", "day", "days" -> Duration.ofDays(1);
            case "w", "week", "weeks" -> Duration.ofDays(7);
            default -> throw new IllegalArgumentException(A_TIME);
        };
    }
}
