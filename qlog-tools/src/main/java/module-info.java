import org.jspecify.annotations.NullMarked;

/** A streaming reader for the qlog files of any stack, and the {@code qlog} command. */
@NullMarked
module io.github.qlog4j.tools {
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.dataformat.cbor;
    requires com.github.luben.zstd_jni;
    requires info.picocli;
    requires io.github.qlog4j.format;
    requires io.github.qlog4j.wire;
    requires io.github.qlog4j.writer;
    requires jdk.httpserver;
    requires static org.jspecify;

    exports io.github.qlog4j.tools;

    opens io.github.qlog4j.tools.cli to
            info.picocli;
}
