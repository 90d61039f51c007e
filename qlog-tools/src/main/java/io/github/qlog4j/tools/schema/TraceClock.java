package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.stacks.QuicStack;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the times of a trace count from.
 *
 * @param origin time 0, in milliseconds since 1970, if it is known
 */
record TraceClock(TimeFormat format, @Nullable BigDecimal origin) {
    /** September 2001, in milliseconds. No qlog is older. */
    private static final BigDecimal EARLIEST = new BigDecimal("1e12");

    private static final BigDecimal LATEST = new BigDecimal("2.5e14");

    static TraceClock of(QlogTrace trace) {
        Map<String, Object> common = JsonValues.object(trace.fields().get("common_fields"));
        String format = JsonValues.text(common.get("time_format")).strip().toLowerCase(Locale.ROOT);
        String columns = String.valueOf(trace.fields().get("event_fields")).toLowerCase(Locale.ROOT);
        Object reference = common.get("reference_time");
        boolean deltas =
                format.equals("delta") || format.equals("relative_to_previous_event") || columns.contains("delta_time");
        if (reference instanceof Map<?, ?> named) {
            BigDecimal epoch = named.containsKey("epoch") ? millis(named.get("epoch")) : BigDecimal.ZERO;
            if (!deltas && epoch != null && epoch.signum() == 0) {
                return new TraceClock(TimeFormat.ABSOLUTE, BigDecimal.ZERO);
            }
            return new TraceClock(
                    deltas ? TimeFormat.DELTA : TimeFormat.RELATIVE,
                    epoch == null ? millis(named.get("wall_clock_time")) : epoch);
        }
        BigDecimal origin = oldReference(trace, reference);
        if (deltas) {
            return new TraceClock(TimeFormat.DELTA, origin == null ? BigDecimal.ZERO : origin);
        }
        boolean relative = format.equals("relative")
                || columns.contains("relative_time")
                || (!format.equals("absolute") && (origin != null || JsonValues.decimal(reference) != null));
        return relative
                ? new TraceClock(TimeFormat.RELATIVE, origin)
                : new TraceClock(TimeFormat.ABSOLUTE, BigDecimal.ZERO);
    }

    private static @Nullable BigDecimal oldReference(QlogTrace trace, @Nullable Object reference) {
        BigDecimal written = JsonValues.decimal(reference);
        if (written == null) {
            // neqo wrote a date in 2020.
            return millis(reference);
        }
        QuicStack stack = QuicStack.of(trace);
        BigDecimal millis = Dialect.of(trace).microseconds() ? written.movePointLeft(3) : written;
        boolean isPcap2qlog = trace.fields().containsKey("event_fields")
                && "network".equals(JsonValues.at(trace.fields(), "vantage_point", "type"));
        // Both gave seconds, neqo for ten months. As milliseconds, ten digits would be a day in early 1970.
        if ((isPcap2qlog || stack == QuicStack.NEQO) && written.precision() - written.scale() == 10) {
            millis = written.movePointRight(3);
        }
        boolean isDate = millis.abs().compareTo(LATEST) < 0 && !(stack.mayLackDate() && millis.compareTo(EARLIEST) < 0);
        return isDate ? millis : null;
    }

    private static @Nullable BigDecimal millis(@Nullable Object date) {
        try {
            Instant instant = OffsetDateTime.parse(JsonValues.text(date)).toInstant();
            BigDecimal millis =
                    BigDecimal.valueOf(instant.getEpochSecond(), -3).add(BigDecimal.valueOf(instant.getNano(), 6));
            return millis.abs().compareTo(LATEST) < 0 ? millis.stripTrailingZeros() : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Whether a reference time says no more than this clock holds. */
    boolean holdsAllOf(Object reference) {
        return reference instanceof Map<?, ?> named
                ? Set.of("clock_type", "epoch", "wall_clock_time").containsAll(named.keySet())
                : origin != null;
    }

    /** Whether a number is this clock's origin as 0.3 would write it, or says nothing at all. */
    boolean agreesWith(Number reference) {
        BigDecimal written = JsonValues.decimal(reference);
        return origin == null || format != TimeFormat.RELATIVE || written == null || written.compareTo(origin) == 0;
    }

    /** The common fields for this clock in a schema. */
    Map<String, Object> fieldsIn(Schema schema) {
        Map<String, Object> fields = WriterHeader.timeFields(
                schema, format, origin == null ? 0 : origin.movePointRight(3).longValue());
        if (origin == null && schema == Schema.V0_3) {
            fields.remove("reference_time");
        } else if (origin == null) {
            JsonValues.object(fields.get("reference_time")).remove("wall_clock_time");
        } else if (format == TimeFormat.DELTA && origin.signum() == 0) {
            fields.replace(
                    "reference_time",
                    WriterHeader.timeFields(schema, TimeFormat.ABSOLUTE, 0).get("reference_time"));
        }
        return fields;
    }

    /** What {@link #fieldsIn} needs added to each time: deltas in 0.3 have no reference, so they start from 1970. */
    BigDecimal shiftIn(Schema schema) {
        return format == TimeFormat.DELTA && schema == Schema.V0_3 && origin != null ? origin : BigDecimal.ZERO;
    }
}
