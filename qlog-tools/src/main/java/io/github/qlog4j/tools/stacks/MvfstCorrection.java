package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.FieldMoves;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** mvfst: its draft-00, today's form, and the mixture that it wrote between November 2025 and July 2026. */
final class MvfstCorrection implements Correction {
    /** Until the first sample, the minimum is the largest number of microseconds. */
    private static final double UNSET_RTT = 9e15;

    private static final FieldMoves FRAME_FIELDS = new FieldMoves("""
            crypto len>length
            reset_stream offset>final_size
            max_data,max_stream_data maximum_data>maximum
            max_streams max_streams>maximum
            data_blocked,stream_data_blocked data_limit>limit
            streams_blocked stream_limit>limit
            connection_close reason_phrase>reason
            new_connection_id,retire_connection_id sequence>sequence_number
            """);

    private static final Pattern ACK_VARIANT = Pattern.compile("ack_(ecn|extended|receive_timestamps.*)");
    private static final Pattern BY_DIRECTION = Pattern.compile("(max_streams|streams_blocked)_(bidi|uni)");

    private final boolean hasMicrosecondAckDelays;

    MvfstCorrection(QlogTrace trace) {
        hasMicrosecondAckDelays = trace.fileFields().containsKey("file_schema")
                && JsonValues.at(trace.fields(), "common_fields", "protocol_type") != null;
    }

    @Override
    public void apply(String name, Map<String, Object> data) {
        if (name.equals(MetricFields.EVENT)) {
            PacketFields.rename(data, "current_cwnd", "congestion_window");
            if (JsonValues.number(data.get("min_rtt")) > UNSET_RTT) {
                MetricFields.RTTS.forEach(data::remove);
            }
        }
        PacketFields.frames(data).forEach(this::correctFrame);
    }

    private void correctFrame(Map<String, Object> frame) {
        String type = JsonValues.text(frame.get("frame_type")).toLowerCase(Locale.ROOT);
        Matcher directed = BY_DIRECTION.matcher(type);
        if (ACK_VARIANT.matcher(type).matches()) {
            frame.put("ack_variant", type);
            type = "ack";
        } else if (directed.matches()) {
            frame.putIfAbsent("stream_type", directed.group(2).equals("uni") ? "unidirectional" : "bidirectional");
            type = directed.group(1);
        } else if (type.equals("crypto_frame") || type.equals("rst_stream")) {
            type = type.equals("rst_stream") ? "reset_stream" : "crypto";
        }
        frame.replace("frame_type", type);
        FRAME_FIELDS.apply(type, frame);
        if (hasMicrosecondAckDelays) {
            MetricFields.scale(frame, "ack_delay", new BigDecimal("0.001"));
        }
    }
}
