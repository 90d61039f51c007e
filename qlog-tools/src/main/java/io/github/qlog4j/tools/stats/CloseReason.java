package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Says in a few words why a connection closed, from its closing event or frame. */
final class CloseReason {
    private static final String[] NAMES = {
        "connection_error", "application_error", "error", "connection_code", "application_code", "error_code"
    };
    private static final String[] CODES = {
        "error_code",
        "code_bytes",
        "error_code_bytes",
        "error_code_value",
        "raw_error_code",
        "connection_code",
        "application_code"
    };

    private CloseReason() {}

    static String of(Map<String, Object> fields) {
        Set<String> words = new LinkedHashSet<>();
        words.add(JsonValues.text(fields.get("trigger")));
        words.add(error(fields));
        words.removeAll(Set.of("", "line", "unspecified"));
        if (words.size() > 1) {
            words.removeAll(Set.of("error", "application"));
        }
        String cause = words.isEmpty() ? "closed" : String.join(", ", words);
        String reason = JsonValues.text(fields.get("reason"));
        return reason.isEmpty() ? cause : cause + ": " + reason;
    }

    private static String error(Map<String, Object> fields) {
        for (String key : NAMES) {
            if (fields.get(key) instanceof String name && !name.equals("unknown") && JsonValues.decimal(name) == null) {
                return name;
            }
        }
        boolean application = fields.containsKey("application_code")
                || fields.containsKey("application_error")
                || JsonValues.text(fields.get("error_space")).startsWith("application");
        for (String key : CODES) {
            BigInteger code = JsonValues.integer(fields.get(key));
            if (code != null) {
                return (application ? "application " : "") + "code " + code;
            }
        }
        return "";
    }
}
