package io.github.qlog4j.writer.json;

import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;

/** The choices that shape a file's JSON. */
public record Style(Schema schema, Format format, TimeFormat timeFormat) {
    public static Style of(Settings settings) {
        return new Style(settings.get(Setting.SCHEMA), settings.get(Setting.FORMAT), settings.get(Setting.TIME_FORMAT));
    }
}
