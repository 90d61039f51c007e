import org.jspecify.annotations.NullMarked;

/** The agent behind {@code Qlog.fromEnvironment()}, and a builder that configures it in code. */
@NullMarked
module io.github.qlog4j.writer {
    requires transitive io.github.qlog4j.api;
    requires transitive io.github.qlog4j.format;
    requires com.lmax.disruptor;
    requires java.management;
    requires static org.jspecify;

    exports io.github.qlog4j.writer;
    exports io.github.qlog4j.writer.sink;

    uses io.github.qlog4j.writer.sink.SinkProvider;

    provides io.github.qlog4j.api.internal.Provider with
            io.github.qlog4j.writer.provider.WriterProvider;
}
