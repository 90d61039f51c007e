package io.github.qlog4j.writer.replay;

import io.github.qlog4j.format.journal.Definitions;
import io.github.qlog4j.writer.json.Style;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.util.Map;
import java.util.TreeMap;

/** The settings that a journal's traces are to be written with, whichever those of the recovering agent are. */
public record JournalSettings(Style style, Codec codec, long maxTraceBytes) {
    /** @throws IllegalArgumentException if one is missing or unknown */
    static JournalSettings in(Definitions journal) {
        return new JournalSettings(
                new Style(
                        Schema.valueOf(get(journal, "schema")),
                        Format.valueOf(get(journal, "format")),
                        TimeFormat.valueOf(get(journal, "time_format"))),
                Codec.valueOf(get(journal, "codec")),
                Long.parseLong(get(journal, "max_trace_bytes")));
    }

    public Map<String, String> toMap() {
        return new TreeMap<>(Map.of(
                "schema",
                style.schema().name(),
                "format",
                style.format().name(),
                "time_format",
                style.timeFormat().name(),
                "codec",
                codec.name(),
                "max_trace_bytes",
                Long.toString(maxTraceBytes)));
    }

    /** What file names end in. */
    public String extension() {
        return style.format().extension() + codec.suffix();
    }

    private static String get(Definitions journal, String key) {
        return journal.setting(key).orElseThrow(() -> new IllegalArgumentException("it lacks the setting " + key));
    }
}
