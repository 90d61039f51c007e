package io.github.qlog4j.writer.safety;

import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.util.Arrays;
import java.util.List;

/** A codec with a format. */
record Form(Codec codec, Format format) {
    /** For a {@code MethodSource}. */
    static final String ALL = "io.github.qlog4j.writer.safety.Form#all";

    static List<Form> all() {
        return Arrays.stream(Codec.values())
                .flatMap(codec -> Arrays.stream(Format.values()).map(format -> new Form(codec, format)))
                .toList();
    }

    QlogWriter applyTo(QlogWriter writer) {
        return writer.compression(codec).format(format);
    }

    String extension() {
        return format.extension() + codec.suffix();
    }

    String nameOf(int id) {
        return Traffic.stem(id) + extension();
    }
}
