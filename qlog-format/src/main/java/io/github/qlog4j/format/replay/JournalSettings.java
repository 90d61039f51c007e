package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The settings that a journal's traces are to be written with, whichever those of the recovering agent are. */
public record JournalSettings(JsonStyle style, Codec codec, long maxTraceBytes) {
    /** @throws IllegalArgumentException if one is missing or unknown */
    static JournalSettings in(JournalDefinitions journal) {
        return new JournalSettings(
                new JsonStyle(
                        Schema.valueOf(get(journal, "schema")),
                        Format.valueOf(get(journal, "format")),
                        TimeFormat.valueOf(get(journal, "time_format"))),
                Codec.valueOf(get(journal, "codec")),
                Long.parseLong(get(journal, "max_trace_bytes")));
    }

    /** The settings of on-demand mode: only those that shape a trace's events. */
    public static Map<String, String> toMap(JsonStyle style) {
        return new TreeMap<>(Map.of(
                "schema",
                style.schema().name(),
                "time_format",
                style.timeFormat().name()));
    }

    /** The style of on-demand segments, with a stand-in for a setting that is lost or of a later release. */
    static JsonStyle styleOf(JournalDefinitions journal, Format format) {
        return new JsonStyle(
                orElse(journal, "schema", Schema.DRAFT_13),
                format,
                orElse(journal, "time_format", TimeFormat.RELATIVE));
    }

    private static <E extends Enum<E>> E orElse(JournalDefinitions journal, String key, E standIn) {
        return Arrays.stream(standIn.getDeclaringClass().getEnumConstants())
                .filter(constant -> journal.setting(key).equals(Optional.of(constant.name())))
                .findFirst()
                .orElse(standIn);
    }

    public Map<String, String> toMap() {
        Map<String, String> all = toMap(style);
        all.put("format", style.format().name());
        all.put("codec", codec.name());
        all.put("max_trace_bytes", Long.toString(maxTraceBytes));
        return all;
    }

    /** What file names end in. */
    public String extension() {
        return style.format().extension() + codec.suffix();
    }

    private static String get(JournalDefinitions journal, String key) {
        return journal.setting(key).orElseThrow(() -> new IllegalArgumentException("it lacks the setting " + key));
    }
}
