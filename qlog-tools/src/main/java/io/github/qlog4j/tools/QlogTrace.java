package io.github.qlog4j.tools;

import io.github.qlog4j.tools.json.JsonValues;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of one trace. Its maps hold JSON values as {@link QlogEvent} describes them. Not thread-safe. */
public final class QlogTrace {
    private static final Pattern EVENT_SCHEMA = Pattern.compile("qlog:events:(?:quic|http3)[^\",]*?-(\\d\\d)\\b");

    private final Map<String, Object> fileFields;
    private final Map<String, Object> fields;
    private final String version;

    QlogTrace(Map<String, Object> fileFields, Map<String, Object> fields) {
        this.fileFields = fileFields;
        this.fields = fields;
        version = findVersion();
    }

    private String findVersion() {
        String named = JsonValues.text(fileFields.get("qlog_version")).strip();
        if (!fileFields.containsKey("file_schema")) {
            return named;
        }
        Matcher draft = EVENT_SCHEMA.matcher(fields.get("event_schemas") + " " + fileFields.get("event_schemas"));
        return draft.find() ? "draft-" + draft.group(1) : named.isEmpty() ? "draft-13" : named;
    }

    /**
     * The version that the header names: its {@code qlog_version}, such as {@code 0.3}, or with {@code file_schema}
     * the draft of its events, such as {@code draft-10}, which wins where it has both. Event schemas without a number
     * count as {@code draft-13}.
     *
     * @return the version, or the empty string if the header names none
     */
    public String version() {
        return version;
    }

    /** {@return the fields of the file, without {@code trace} and {@code traces}} */
    public Map<String, Object> fileFields() {
        return fileFields;
    }

    /** {@return the fields of the trace, such as {@code vantage_point}, without {@code events}} */
    public Map<String, Object> fields() {
        return fields;
    }

    /** {@return whether this is a {@code TraceError}, which stands for a trace that its producer could not include} */
    public boolean isError() {
        return fields.containsKey("error_description");
    }
}
