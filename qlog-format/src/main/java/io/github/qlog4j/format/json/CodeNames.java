package io.github.qlog4j.format.json;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that the drafts give to numeric codes. */
public final class CodeNames {
    private static final int FIRST_CRYPTO_ERROR = 0x100;
    private static final byte[] UNKNOWN = JsonTokens.ascii("\"unknown\"");
    private static final byte[] RESERVED = JsonTokens.ascii("\"reserved\"");

    /** RFC 9000, section 20.1. */
    public static final CodeNames TRANSPORT_ERROR = transportErrors();

    /** RFC 9114, section 8.1. The drafts have only an older name for 0x10e, which is H3_MESSAGE_ERROR there. */
    public static final CodeNames APPLICATION_ERROR = new CodeNames(numbered(
            0x100,
            "http_",
            "no_error general_protocol_error internal_error stream_creation_error closed_critical_stream"
                    + " frame_unexpected frame_error excessive_load id_error settings_error missing_settings"
                    + " request_rejected request_cancelled request_incomplete early_response connect_error"
                    + " version_fallback"));

    public static final CodeNames SETTING = new CodeNames(Map.of(
            0x01, "settings_qpack_max_table_capacity",
            0x06, "settings_max_field_section_size",
            0x07, "settings_qpack_blocked_streams",
            0x08, "settings_enable_connect_protocol",
            0x33, "settings_h3_datagram"));

    private final Map<Integer, String> names;
    private final byte[] @Nullable [] quoted = new byte[0x200][];

    private CodeNames(Map<Integer, String> names) {
        this.names = Map.copyOf(names);
        names.forEach((code, name) -> quoted[code] = JsonTokens.ascii('"' + name + '"'));
    }

    /** The codes that have a name of their own. */
    public Map<Integer, String> names() {
        return names;
    }

    /** Whether the code is a setting that RFC 9114 reserves for greasing. */
    public boolean isReserved(long code) {
        return this == SETTING && code >= 0x21 && (code - 0x21) % 0x1f == 0;
    }

    /** Whether the code is a TLS alert, which a CONNECTION_CLOSE frame of schema 0.3 cannot name. */
    public boolean isCryptoError(long code) {
        return this == TRANSPORT_ERROR && code >= FIRST_CRYPTO_ERROR && isNamed(code);
    }

    boolean isNamed(long code) {
        return code >= 0 && code < quoted.length && quoted[(int) code] != null;
    }

    static boolean isNarrow(long code) {
        return code >>> Integer.SIZE == 0;
    }

    int name(byte[] json, int at, long code) {
        return JsonTokens.copy(json, at, isNamed(code) ? quoted[(int) code] : isReserved(code) ? RESERVED : UNKNOWN);
    }

    int nameOrCode(byte[] json, int at, long code) {
        return isNamed(code) || !isNarrow(code) ? name(json, at, code) : JsonNumbers.unsigned(json, at, code);
    }

    int listedNameOrCode(byte[] json, int at, long code) {
        return isCryptoError(code) ? JsonNumbers.unsigned(json, at, code) : nameOrCode(json, at, code);
    }

    int nameOrHex(byte[] json, int at, long code) {
        if (isNamed(code)) {
            return name(json, at, code);
        }
        json[at] = '"';
        json[at + 1] = '0';
        json[at + 2] = 'x';
        int end = JsonTokens.hexDigits(json, at + 3, code);
        json[end] = '"';
        return end + 1;
    }

    private static CodeNames transportErrors() {
        Map<Integer, String> names = numbered(
                0,
                "",
                "no_error internal_error connection_refused flow_control_error stream_limit_error stream_state_error"
                        + " final_size_error frame_encoding_error transport_parameter_error connection_id_limit_error"
                        + " protocol_violation invalid_token application_error crypto_buffer_exceeded key_update_error"
                        + " aead_limit_reached no_viable_path");
        IntStream.range(FIRST_CRYPTO_ERROR, 0x200)
                .forEach(code -> names.put(code, "crypto_error_0x" + Integer.toHexString(code)));
        return new CodeNames(names);
    }

    private static Map<Integer, String> numbered(int first, String prefix, String words) {
        Map<Integer, String> names = new HashMap<>();
        for (String word : words.split(" ", -1)) {
            names.put(first + names.size(), prefix + word);
        }
        return names;
    }
}
