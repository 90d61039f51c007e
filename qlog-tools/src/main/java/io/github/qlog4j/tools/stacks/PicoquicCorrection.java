package io.github.qlog4j.tools.stacks;

import java.util.Map;

/** picoquic, which logs a packet that it sends before it is encrypted. */
final class PicoquicCorrection implements Correction {
    private final Correction ackDelays = new WireAckDelays();

    @Override
    public void apply(String name, Map<String, Object> data) {
        ackDelays.apply(name, data);
        if (name.equals(PacketFields.SENT) || name.equals(PacketFields.LOST)) {
            PacketFields.addTag(data, "header", "packet_size");
        }
    }
}
