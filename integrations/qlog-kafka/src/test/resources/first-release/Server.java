import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.kafka.KafkaSink;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Runs on 0.1.0. Takes the broker, the topic, a directory for local files, and a trace to send as one piece. */
public final class Server {
    public static void main(String[] arguments) throws Exception {
        for (Codec codec : Codec.values()) {
            for (Format format : Format.values()) {
                try (Qlog qlog = QlogWriter.builder()
                        .sink(KafkaSink.builder(arguments[0], arguments[1]).build())
                        .directory(Path.of(arguments[2]))
                        .compression(codec)
                        .format(format)
                        .memoryBytes(1 << 20)
                        .start()) {
                    // Only a trace of one piece travels as brotli.
                    log(qlog, 1, 1);
                    log(qlog, 2, 3);
                }
            }
        }
        Sink sink = KafkaSink.builder(arguments[0], arguments[1]).build();
        try (Qlog qlog = QlogWriter.builder().sink(sink).start()) {
            ByteBuffer trace = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[3])));
            sink.open().write(new Large("ff_server.sqlog", 0, true, 0, Codec.NONE, trace.duplicate(), trace));
            flush(qlog);
        }
    }

    private static void log(Qlog qlog, int odcid, int pieces) {
        try (Trace trace = qlog.openTrace(new byte[] {(byte) odcid}, VantagePoint.SERVER)) {
            for (int number = 0; number < 30; number++) {
                if (number > 0 && number % (30 / pieces) == 0) {
                    flush(qlog);
                }
                trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(number).log();
            }
        }
    }

    private static void flush(Qlog qlog) {
        if (!qlog.flush(Duration.ofSeconds(90))) {
            throw new IllegalStateException("not flushed");
        }
    }

    /** Larger than an agent can be made to give on demand. */
    private record Large(
            String fileName, long index, boolean isLast, int events, Codec codec, ByteBuffer header, ByteBuffer bytes)
            implements Piece {}
}
