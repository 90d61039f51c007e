package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import java.util.List;
import java.util.Map;

/** quinn. Its header names no stack, so nothing is changed until an event has a form that only quinn writes. */
final class QuinnCorrection implements Correction {
    private static final double FIRST_GUESS_MILLIS = 333;

    private boolean isQuinn;

    /** All releases up to 0.11.16 log seconds. The header changed four weeks before the unit did. */
    private boolean hasSeconds;

    QuinnCorrection(QlogTrace trace) {
        hasSeconds = !trace.fileFields().containsKey("file_schema");
    }

    @Override
    public void apply(String name, Map<String, Object> data) {
        if (name.equals(MetricFields.EVENT)) {
            correctMetrics(data);
        } else if ((name.equals(PacketFields.SENT) || name.equals(PacketFields.LOST))
                && !data.containsKey("raw")
                && !data.containsKey("frames")
                && JsonValues.at(data, "header", "length") instanceof Long wholePacket) {
            isQuinn = true;
            JsonValues.object(data.get("header")).remove("length");
            JsonPaths.putIfFree(data, List.of("raw", "length"), wholePacket);
        }
    }

    private void correctMetrics(Map<String, Object> data) {
        double least = JsonValues.number(data.get("min_rtt"));
        boolean isGuess = (least == FIRST_GUESS_MILLIS || least == FIRST_GUESS_MILLIS / 1000)
                && least == JsonValues.number(data.get("smoothed_rtt"));
        if (isGuess && (isQuinn || least < 1)) {
            isQuinn = true;
            hasSeconds = least < 1;
        }
        if (isGuess) {
            MetricFields.RTTS.forEach(data::remove);
        }
        MetricFields.removeUnsetThreshold(data, Long.SIZE);
        if (isQuinn && hasSeconds) {
            MetricFields.scaleRtts(MetricFields.EVENT, data, 3);
        }
    }
}
