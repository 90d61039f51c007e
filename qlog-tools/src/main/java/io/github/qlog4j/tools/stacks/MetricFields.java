package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** The corrections of recovery metrics that several stacks need. */
public final class MetricFields {
    static final String EVENT = "quic:recovery_metrics_updated";
    static final List<String> RTTS = List.of("min_rtt", "smoothed_rtt", "latest_rtt", "rtt_variance");

    private MetricFields() {}

    public static void scaleRtts(String name, Map<String, Object> data, int powerOfTen) {
        if (name.equals(EVENT)) {
            BigDecimal factor = BigDecimal.ONE.scaleByPowerOfTen(powerOfTen);
            List.copyOf(data.keySet()).stream()
                    .filter(key -> key.contains("rtt"))
                    .forEach(key -> scale(data, key, factor));
        }
    }

    static void scale(Map<String, Object> fields, String key, BigDecimal factor) {
        BigDecimal value = JsonValues.decimal(fields.get(key));
        if (value != null) {
            BigDecimal scaled = value.multiply(factor).stripTrailingZeros();
            fields.put(key, scaled.scale() < 0 ? scaled.setScale(0) : scaled);
        }
    }

    /**
     * For stacks that log their first guess of the RTT, with no minimum or a negative one, until they have a sample.
     */
    static void removeGuessedRtts(String name, Map<String, Object> data) {
        if (name.equals(EVENT) && !(JsonValues.number(data.get("min_rtt")) >= 0)) {
            RTTS.forEach(data::remove);
        }
    }

    /** The largest unsigned integer stands for "not yet set". */
    static void removeUnsetThreshold(Map<String, Object> data, int bits) {
        if (BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE).equals(JsonValues.integer(data.get("ssthresh")))) {
            data.remove("ssthresh");
        }
    }
}
