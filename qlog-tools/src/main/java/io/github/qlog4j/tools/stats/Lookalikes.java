package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.EventNames;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Notices events that seem to be about loss or metrics, and that are not understood. */
final class Lookalikes {
    private static final int LONGEST_NAME = 80;
    private static final Pattern LOSS = Pattern.compile("(?i)(?!.*(timer|alarm|spurious|bit)).*(lost|loss)[^:]*");
    private static final Pattern METRICS = Pattern.compile("(?i)(?!.*(pacing|[0o].?rtt)).*(metric|rtt|cwnd)[^:]*");
    private static final Pattern COUNT_KEY =
            Pattern.compile("(?i)(?!lost_packets$)(.*(count|packets|numbers|ranges)|num_.*)");
    private static final Pattern RTT_KEY = Pattern.compile("(?i)(?!.*(var|[0o].?rtt)).*rtt.*");

    /** The name of the first such event, or empty. */
    String loss = "";

    String metrics = "";

    /** A stack logs few kinds of events again and again. */
    private String lastName = "";

    void addUnknown(String name, Map<String, Object> data) {
        if (!name.equals(lastName) && name.length() <= LONGEST_NAME && !EventNames.isDeclared(name)) {
            lastName = name;
            loss = loss.isEmpty() && LOSS.matcher(name).matches() ? name : loss;
            if (metrics.isEmpty()
                    && METRICS.matcher(name).matches()
                    && !data.values().stream()
                            .allMatch(value -> value instanceof String && JsonValues.decimal(value) == null)) {
                metrics = name;
            }
        }
    }

    /** Whether a {@code packet_lost} event may stand for a number of packets that is not understood. */
    static boolean hasUnknownCount(Map<String, Object> data) {
        return !(EventFields.lostPackets(data) >= 0)
                || (EventFields.packetNumber(data) < 0
                        && data.keySet().stream()
                                .anyMatch(key -> COUNT_KEY.matcher(key).matches()));
    }

    /** For metrics that have given no RTT. */
    void addMetrics(String name, Map<String, Object> data) {
        for (Map.Entry<String, Object> field : data.entrySet()) {
            boolean isUnset = field.getValue() == null
                    || (field.getValue() instanceof Number
                            && List.of("min_rtt", "smoothed_rtt", "latest_rtt").contains(field.getKey()));
            if (metrics.isEmpty() && !isUnset && RTT_KEY.matcher(field.getKey()).matches()) {
                metrics = name;
            }
        }
    }
}
