package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.Map;

/** For stacks that log an ACK's delay as it is on the wire, without the exponent of the end that sent it. */
final class WireAckDelays implements Correction {
    private static final int DEFAULT_EXPONENT = 3;
    private static final int MAX_EXPONENT = 20;

    private long local = DEFAULT_EXPONENT;
    private long remote = DEFAULT_EXPONENT;

    @Override
    public void apply(String name, Map<String, Object> data) {
        if (name.equals("quic:parameters_set") && data.containsKey("ack_delay_exponent")) {
            long exponent = Math.max(0, Math.min(MAX_EXPONENT, JsonValues.count(data.get("ack_delay_exponent"))));
            if ("local".equals(data.get("owner"))) {
                local = exponent;
            } else {
                remote = exponent;
            }
        } else if (name.equals(PacketFields.SENT) || name.equals(PacketFields.RECEIVED)) {
            BigDecimal factor = BigDecimal.valueOf(1L << (name.equals(PacketFields.SENT) ? local : remote));
            PacketFields.frames(data).forEach(frame -> MetricFields.scale(frame, "ack_delay", factor));
        }
    }
}
