package io.github.qlog4j.bench.contender;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.writer.option.Codec;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * What a careful engineer would write: for each connection Jackson's generator into a buffered file, or into a zstd
 * stream before it. It works on the calling thread.
 */
public final class Jackson implements Contender {
    private static final int BUFFER_BYTES = 64 << 10;
    private static final JsonFactory FACTORY =
            new JsonFactoryBuilder().rootValueSeparator((String) null).build();

    private final Path directory;
    private final Compression compression;

    /** @param compression none or zstd */
    public Jackson(Path directory, Compression compression) {
        this.directory = directory;
        this.compression = compression;
    }

    @Override
    public Connection open(byte[] odcid) throws IOException {
        String id = HexFormat.of().formatHex(odcid);
        OutputStream out = Files.newOutputStream(
                directory.resolve(id + "_server.sqlog" + compression.codec().suffix()));
        if (compression.codec() == Codec.ZSTD) {
            // The stream gathers a block of input by itself, and writes a block at a time.
            out = new ZstdOutputStreamNoFinalizer(out, compression.level());
        } else {
            out = new BufferedOutputStream(out, BUFFER_BYTES);
        }
        JsonGenerator json = FACTORY.createGenerator(out);
        json.writeRaw(
                "\u001e{\"qlog_version\":\"0.3\",\"qlog_format\":\"JSON-SEQ\",\"trace\":{\"vantage_point\":{\"type\":\"server\"},"
                        + "\"common_fields\":{\"time_format\":\"relative\",\"reference_time\":"
                        + System.currentTimeMillis()
                        + ",\"group_id\":\"" + id + "\"}}}\n");
        return new JacksonConnection(json);
    }

    @Override
    public void drain() {}

    @Override
    public void close() {}
}
