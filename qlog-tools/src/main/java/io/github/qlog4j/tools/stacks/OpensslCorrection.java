package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.JsonValues;
import java.util.Map;

/** OpenSSL, whose {@code length} of a STREAM or CRYPTO frame is that of the frame's header alone. */
final class OpensslCorrection implements Correction {
    @Override
    public void apply(String name, Map<String, Object> data) {
        if (name.equals("quic:connection_state_updated")) {
            PacketFields.rename(data, "state", "new");
        }
        PacketFields.frames(data).forEach(OpensslCorrection::correctFrame);
    }

    private static void correctFrame(Map<String, Object> frame) {
        String type = JsonValues.text(frame.get("frame_type"));
        if (!(type.equals("stream") || type.equals("crypto")) || !frame.containsKey("payload_length")) {
            return;
        }
        PacketFields.rename(frame, "length", "header_length");
        Object length = frame.get("payload_length");
        if (type.equals("stream")) {
            frame.remove("payload_length");
        }
        // For a frame that runs to the end of its packet it logs 0, however long that is.
        if (JsonValues.count(length) > 0 || !Boolean.FALSE.equals(frame.get("explicit_length"))) {
            frame.put("length", length);
        }
    }
}
