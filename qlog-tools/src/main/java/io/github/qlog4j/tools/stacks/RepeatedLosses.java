package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.JsonValues;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** For stacks that log a loss with each probe too: a packet that is named again gets {@code lost_packets: 0}. */
final class RepeatedLosses implements Correction {
    private static final int REMEMBERED = 4096;

    private final Set<String> lost = new LinkedHashSet<>();

    @Override
    public void apply(String name, Map<String, Object> data) {
        if (!name.equals(PacketFields.LOST)) {
            return;
        }
        String number =
                JsonValues.text(data.getOrDefault("packet_number", JsonValues.at(data, "header", "packet_number")));
        if (!number.isEmpty() && !lost.add(PacketFields.type(data) + " " + number)) {
            data.put("lost_packets", 0L);
        } else if (lost.size() > REMEMBERED) {
            lost.remove(lost.iterator().next());
        }
    }
}
