import org.jspecify.annotations.NullMarked;

/** The agent behind {@code Qlog.fromEnvironment()}, and a builder that configures it in code. */
@NullMarked
@SuppressWarnings("module") // The modules that share its internals are compiled later.
module io.github.qlog4j.writer {
    requires transitive io.github.qlog4j.api;
    requires com.aayushatharva.brotli4j;
    requires com.fasterxml.jackson.core;
    requires com.github.luben.zstd_jni;
    requires com.lmax.disruptor;
    requires io.github.qlog4j.format;
    requires java.management;
    requires static org.jspecify;

    exports io.github.qlog4j.writer;
    exports io.github.qlog4j.writer.option;
    exports io.github.qlog4j.writer.sink;
    exports io.github.qlog4j.writer.codec to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.config to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.file to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.json to
            io.github.qlog4j.kafka,
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.report to
            io.github.qlog4j.kafka;
    exports io.github.qlog4j.writer.privacy to
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.replay to
            io.github.qlog4j.tools;
    exports io.github.qlog4j.writer.trace to
            io.github.qlog4j.tools;

    uses io.github.qlog4j.writer.sink.SinkProvider;

    provides io.github.qlog4j.api.internal.Provider with
            io.github.qlog4j.writer.provider.WriterProvider;
}
