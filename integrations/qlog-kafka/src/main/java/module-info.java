import org.jspecify.annotations.NullMarked;

/** Sends traces to a Kafka topic, and holds the collector that makes files of them again. */
@NullMarked
@SuppressWarnings("module") // Only the collector has picocli.
module io.github.qlog4j.kafka {
    requires transitive io.github.qlog4j.writer;
    requires com.github.luben.zstd_jni;
    requires kafka.clients;
    requires static info.picocli;
    requires static org.jspecify;

    exports io.github.qlog4j.kafka;

    opens io.github.qlog4j.kafka.collector to
            info.picocli;

    provides io.github.qlog4j.writer.sink.SinkProvider with
            io.github.qlog4j.kafka.producer.KafkaSinkProvider;
}
