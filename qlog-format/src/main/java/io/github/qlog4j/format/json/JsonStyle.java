package io.github.qlog4j.format.json;

import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;

/** The choices that shape a file's JSON. */
public record JsonStyle(Schema schema, Format format, TimeFormat timeFormat) {}
