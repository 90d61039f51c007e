package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.json.FieldMoves;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings the fields of the drafts before 0.3, and of stacks that depart from their draft, to their places in 0.3. */
final class OldFields {
    private static final String PACKETS =
            "quic:packet_sent,quic:packet_received,quic:packet_dropped,quic:packet_buffered,quic:packet_lost";

    private static final FieldMoves EVENTS = new FieldMoves("""
            PACKETS packet_type>header.packet_type type>header.packet_type packet_number>header.packet_number
            PACKETS header.packet_size>raw.length packet_size>raw.length header.payload_length>raw.payload_length
            PACKETS raw_encrypted>raw.data header.token>header.token.raw.data header.token.data>header.token.raw.data
            PACKETS header.token_length>header.token.raw.length retry_token.data>retry_token.raw.data
            PACKETS stateless_reset_token.data>stateless_reset_token
            quic:server_listening stateless_reset_required>retry_required
            quic:parameters_set stateless_reset_token.data>stateless_reset_token idle_timeout>max_idle_timeout
            quic:parameters_set max_packet_size>max_udp_payload_size
            quic:parameters_set original_connection_id>original_destination_connection_id
            quic:parameters_set handshake_connection_id>initial_source_connection_id
            quic:parameters_set preferred_address.stateless_reset_token.data>preferred_address.stateless_reset_token
            quic:key_updated,quic:key_discarded type>key_type
            quic:udp_datagram_dropped byte_length>raw.length
            quic:stream_state_updated,http3:stream_type_set id>stream_id StreamType>stream_type
            quic:mtu_updated mtu>new
            quic:version_information new>chosen_version
            quic:alpn_information new>chosen_alpn
            quic:recovery_metrics_updated cwnd>congestion_window
            quic:stream_data_moved offset_start>offset recipient>to data>raw.data
            http3:parameters_set max_header_list_size>max_field_section_size
            http3:parameters_set qpack_max_table_capacity>max_table_capacity qpack_blocked_streams>blocked_streams_count
            http3:stream_type_set new>stream_type
            http3:frame_created,http3:frame_parsed byte_length>length frame.raw>frame.raw.data
            qpack:headers_encoded,qpack:headers_decoded fields>headers encoded>raw.data
            qpack:instruction_created,qpack:instruction_parsed byte_length>raw.length
            loglevel:error,loglevel:warning description>message
            simulation:marker marker_type>type
            """.replace("PACKETS", PACKETS));

    private static final FieldMoves FRAMES = new FieldMoves("""
            stream,reset_stream,stop_sending,max_stream_data,stream_data_blocked id>stream_id
            new_token new_token>token.raw.data token>token.raw.data token.data>token.raw.data length>token.raw.length
            new_connection_id length>connection_id_length retire_before>retire_prior_to
            new_connection_id reset_token>stateless_reset_token stateless_reset_token.data>stateless_reset_token
            path_challenge path_challenge>data
            path_response path_response>data
            connection_close raw_error_code>error_code_value
            unknown raw_frame_type>frame_type_value unknown_type>frame_type_value
            """);

    private static final FieldMoves HTTP_FRAMES = new FieldMoves("""
            header,headers,push_promise fields>headers header_fields>headers
            settings fields>settings
            cancel_push,push_promise,max_push_id id>push_id
            goaway stream_id>id
            field content>value
            """);

    private OldFields() {}

    static void modernise(String writtenName, String newestName, Map<String, Object> data) {
        moveRawBytes(data);
        EVENTS.apply(newestName, data);
        JsonValues.array(data.get("frames")).forEach(frame -> frame(JsonValues.object(frame)));
        switch (newestName) {
            case "quic:connection_started" -> data.remove("ip_version", oldIpVersion(data));
            case "quic:connection_id_updated" -> connectionId(data);
            case "quic:udp_datagrams_sent", "quic:udp_datagrams_received" -> datagrams(data);
            case "quic:parameters_set" -> parameterList(data);
            case "quic:timer_updated" -> timer(writtenName, data);
            case "http3:frame_created", "http3:frame_parsed" -> httpFrame(JsonValues.object(data.get("frame")));
            case "qpack:headers_encoded", "qpack:headers_decoded" -> httpFields(data.get("headers"));
            case "qpack:instruction_created", "qpack:instruction_parsed" ->
                JsonValues.object(data.get("instruction"))
                        .replace("instruction_type", "header_acknowledgement", "section_acknowledgement");
            default -> {}
        }
    }

    /** The length of a frame's data is in {@code raw.payload_length} where {@code raw.length} counts its header too. */
    static void separateFrameLengths(Map<String, Object> data) {
        for (Object item : JsonValues.array(data.get("frames"))) {
            Map<String, Object> frame = JsonValues.object(item);
            if (List.of("stream", "crypto", "datagram").contains(JsonValues.text(frame.get("frame_type")))) {
                Map<String, Object> raw = JsonValues.object(frame.get("raw"));
                BigInteger whole = JsonValues.integer(raw.get("length"));
                BigInteger payload = JsonValues.integer(raw.get("payload_length"));
                if (whole != null && payload != null && !whole.equals(payload) && !frame.containsKey("frame_length")) {
                    frame.put("frame_length", raw.put("length", raw.get("payload_length")));
                }
            }
        }
    }

    private static void moveRawBytes(Map<String, Object> fields) {
        if (fields.get("raw") instanceof String hex) {
            fields.put("raw", new LinkedHashMap<>(Map.of("data", hex)));
        }
    }

    /** Such a spelling says no more than the addresses do, and 0.3 gets its own from those. */
    private static Object oldIpVersion(Map<String, Object> data) {
        Object version = data.get("ip_version");
        return version != null
                        && JsonValues.text(version).matches("(?i)(ip)?v?[46]")
                        && data.containsKey("dst_ip")
                        && !JsonValues.text(version).matches("v[46]")
                ? version
                : "";
    }

    private static void frame(Map<String, Object> frame) {
        if (!(frame.get("frame_type") instanceof String written)) {
            return;
        }
        String type = written.equals(written.toUpperCase(Locale.ROOT)) ? written.toLowerCase(Locale.ROOT) : written;
        if (type.equals("application_close")) {
            type = "connection_close";
            frame.putIfAbsent("error_space", "application");
        }
        frame.put("frame_type", type.equals("patch_response") ? "path_response" : type);
        frame.replace("error_space", "transport_error", "transport");
        frame.replace("error_space", "application_error", "application");
        moveRawBytes(frame);
        FRAMES.apply(type, frame);
        if ("application".equals(frame.get("error_space")) && frame.get("error_code_value") instanceof Long code) {
            // quic-go gives an application's small codes the names of the transport's.
            frame.computeIfPresent("error_code", (key, name) -> name instanceof String && code <= 16 ? code : name);
        }
    }

    private static void connectionId(Map<String, Object> data) {
        String side = data.containsKey("src_new") || data.containsKey("src_old") ? "src" : "dst";
        if (!data.containsKey("owner") && (data.containsKey(side + "_new") || data.containsKey(side + "_old"))) {
            data.put("owner", side.equals("src") ? "local" : "remote");
            for (String key : List.of("old", "new")) {
                if (data.containsKey(side + "_" + key) && !data.containsKey(key)) {
                    data.put(key, data.remove(side + "_" + key));
                }
            }
        }
    }

    private static void datagrams(Map<String, Object> data) {
        boolean one = !data.containsKey("count") || JsonValues.count(data.get("count")) == 1;
        if (one && data.containsKey("byte_length") && !data.containsKey("raw")) {
            Map<String, Object> raw = new LinkedHashMap<>();
            raw.put("length", data.remove("byte_length"));
            data.put("raw", raw);
        }
        if (data.get("raw") instanceof Map<?, ?> raw) {
            data.put("raw", new ArrayList<>(List.of(raw)));
        }
    }

    private static void parameterList(Map<String, Object> data) {
        List<Object> parameters = JsonValues.array(data.get("parameters"));
        boolean moved = parameters.removeIf(item -> item instanceof Map<?, ?> parameter
                && parameter.get("name") instanceof String name
                && parameter.get("content") != null
                && data.putIfAbsent(name, parameter.get("content")) == null);
        if (moved) {
            data.remove("parameters", List.of());
            EVENTS.apply("quic:parameters_set", data);
        }
    }

    private static void timer(String writtenName, Map<String, Object> data) {
        if (!writtenName.endsWith("_updated")) {
            data.putIfAbsent("event_type", writtenName.endsWith("_set") ? "set" : "expired");
        }
    }

    private static void httpFrame(Map<String, Object> frame) {
        HTTP_FRAMES.apply(JsonValues.text(frame.get("frame_type")).toLowerCase(Locale.ROOT), frame);
        httpFields(frame.get("headers"));
        httpFields(frame.get("settings"));
        List<Object> settings = new ArrayList<>();
        for (Object setting : JsonValues.array(frame.get("settings"))) {
            if (setting instanceof Map<?, ?> byName
                    && !byName.isEmpty()
                    && Collections.disjoint(byName.keySet(), List.of("name", "name_bytes", "value"))) {
                // xquic writes the settings as the members of one object.
                byName.forEach((name, value) -> {
                    Map<String, Object> pair = new LinkedHashMap<>();
                    pair.put("name", name);
                    pair.put("value", value);
                    settings.add(pair);
                });
            } else {
                settings.add(setting);
            }
        }
        if (!settings.isEmpty()) {
            frame.put("settings", settings);
        }
    }

    private static void httpFields(@Nullable Object fields) {
        JsonValues.array(fields).forEach(field -> HTTP_FRAMES.apply("field", JsonValues.object(field)));
    }
}
