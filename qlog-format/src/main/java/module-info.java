import org.jspecify.annotations.NullMarked;

/** What the writer, the tools and the Kafka collector share. Only the enums of the settings are for applications. */
@NullMarked
@SuppressWarnings("module") // The modules that use it are compiled later.
module io.github.qlog4j.format {
    requires com.aayushatharva.brotli4j;
    requires com.fasterxml.jackson.core;
    requires com.github.luben.zstd_jni;
    requires io.github.qlog4j.api;
    requires static org.jspecify;

    exports io.github.qlog4j.writer.option;
    exports io.github.qlog4j.format.codec to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.compose to
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.fault to
            io.github.qlog4j.kafka,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.file to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.journal to
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.json to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.privacy to
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.record to
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.replay to
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.schema to
            io.github.qlog4j.tools;
    exports io.github.qlog4j.format.segment to
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.setting to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
}
