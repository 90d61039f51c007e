package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.json.Json;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What is known of a connection. Users sort and filter by these names, and find them in JSON and CSV. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Column {
    CONNECTION(c -> c.id),
    VANTAGE_POINT(c -> c.vantagePoint),
    DURATION_MS(3, c -> c.duration),
    EVENTS(0, c -> (double) c.events),
    PACKETS_SENT(0, c -> c.packetsSent),
    PACKETS_RECEIVED(0, c -> c.packetsReceived),
    BYTES_SENT(0, c -> c.bytesSent),
    BYTES_RECEIVED(0, c -> c.bytesReceived),
    PACKETS_LOST(0, c -> c.packetsLost),
    LOSS_RATE(6, ConnectionFigures::lossRate),
    MIN_RTT_MS(3, c -> c.minRtt),
    SMOOTHED_RTT_MS(3, c -> c.smoothedRtt),
    MAX_RTT_MS(3, c -> c.maxRtt),
    DROPPED_EVENTS(0, c -> (double) c.droppedEvents),
    SKIPPED_EVENTS(0, c -> (double) c.skippedEvents),
    CLOSE_REASON(c -> c.closeReason),
    FILE(c -> c.file),
    // Later columns come last, since programs read the CSV by position.
    CAUSE(c -> c.verdict.word()),
    CAUSE_MS(3, c -> c.verdict.millis());

    private final @Nullable Function<ConnectionFigures, String> text;
    private final ToDoubleFunction<ConnectionFigures> number;
    private final int decimals;

    Column(Function<ConnectionFigures, String> text) {
        this.text = text;
        number = c -> Double.NaN;
        decimals = 0;
    }

    Column(int decimals, ToDoubleFunction<ConnectionFigures> number) {
        text = null;
        this.number = number;
        this.decimals = decimals;
    }

    public static Column named(String name) {
        return Arrays.stream(values())
                .filter(column ->
                        column.toString().equalsIgnoreCase(name.strip().replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no column '" + name + "'; the columns are " + Arrays.toString(values())));
    }

    /** Every column of a connection as a JSON object. */
    public static Map<String, Object> row(ConnectionFigures connection) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (Column column : values()) {
            row.put(column.toString(), column.value(connection));
        }
        return row;
    }

    boolean isText() {
        return text != null;
    }

    String text(ConnectionFigures connection) {
        return text == null ? "" : text.apply(connection);
    }

    /** The number as it is shown, or null if the trace does not give it. */
    @Nullable
    BigDecimal number(ConnectionFigures connection) {
        return Json.rounded(number.applyAsDouble(connection), decimals);
    }

    private @Nullable Object value(ConnectionFigures connection) {
        return isText() ? (text(connection).isEmpty() ? null : text(connection)) : number(connection);
    }

    /** Numbers from the largest and text from A, or the reverse; connections without the number come last. */
    public Comparator<ConnectionFigures> order(boolean reverse) {
        if (isText()) {
            Comparator<ConnectionFigures> alphabetical = Comparator.comparing(this::text);
            return reverse ? alphabetical.reversed() : alphabetical;
        }
        return Comparator.comparingDouble(c -> reverse ? number.applyAsDouble(c) : -number.applyAsDouble(c));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
