package io.github.qlog4j.tools.stacks;

import java.util.Map;

/** The converter of msquic's Windows traces, which logs a received packet after it is decrypted. */
final class MsquicCorrection implements Correction {
    private final Correction losses = new RepeatedLosses();

    @Override
    public void apply(String name, Map<String, Object> data) {
        losses.apply(name, data);
        if (name.equals(PacketFields.RECEIVED)) {
            PacketFields.addTag(data, "header", "packet_size");
        } else if (name.equals(MetricFields.EVENT)) {
            MetricFields.removeUnsetThreshold(data, Integer.SIZE);
            // No sample yet, or under a millisecond.
            data.remove("smoothed_rtt", 0L);
        }
    }
}
