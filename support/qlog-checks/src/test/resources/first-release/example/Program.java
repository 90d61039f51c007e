package example;

import io.github.qlog4j.api.*;
import io.github.qlog4j.kafka.KafkaSink;
import io.github.qlog4j.kwik.KwikQlog;
import io.github.qlog4j.netty.NettyHttp3Qlog;
import io.github.qlog4j.netty.NettyQlog;
import io.github.qlog4j.tools.*;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.*;
import io.github.qlog4j.writer.sink.*;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http3.DefaultHttp3SettingsFrame;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Uses the API of 0.1.0. Its traces go below "files", and what the API tells it goes to "seen.txt". */
public final class Program {
    // Not values(), which grows with later releases.
    static final List<Schema> SCHEMAS = List.of(Schema.V0_3, Schema.DRAFT_10, Schema.DRAFT_13);
    static final List<Format> FORMATS = List.of(Format.JSON_SEQ, Format.JSON);
    static final List<Codec> CODECS = List.of(Codec.NONE, Codec.GZIP, Codec.BROTLI, Codec.ZSTD);

    private static final Path FILES = Path.of("files");
    private static final List<String> SEEN = new CopyOnWriteArrayList<>();

    public static void main(String[] arguments) throws Exception {
        Files.createDirectory(FILES);
        for (Schema schema : SCHEMAS) {
            for (Format format : FORMATS) {
                for (Codec codec : CODECS) {
                    write(schema.name(), agent().schema(schema).format(format).compression(codec));
                }
            }
            for (TimeFormat time : List.of(TimeFormat.RELATIVE, TimeFormat.ABSOLUTE, TimeFormat.DELTA)) {
                write(schema + "-" + time, agent().schema(schema).timeFormat(time));
            }
        }
        for (Redaction redaction : List.of(Redaction.SECRETS, Redaction.STRICT, Redaction.NONE)) {
            write("redaction-" + redaction, agent().redaction(redaction).redactionKey("a key for the example"));
        }
        for (Overflow overflow : List.of(Overflow.DROP, Overflow.BLOCK)) {
            write("overflow-" + overflow, agent().overflow(overflow));
        }
        for (Mode mode : List.of(Mode.ALL, Mode.ON_ERROR)) {
            write("mode-" + mode, agent().mode(mode));
        }
        write("core", agent().level(Level.CORE));
        write("selected", agent().events("quic:packet_*,pacing:*"));
        write("limits", agent().compression(Codec.ZSTD, 3)
                .sampleRate(1)
                .threads(2)
                .maxOpenTraces(10)
                .maxTraceBytes(1 << 20)
                .maxDirectoryBytes(1 << 30)
                .maxAge(Duration.ofDays(1))
                .closeTimeout(Duration.ofMinutes(1))
                .onFileFinished(file -> see("finished", file.getFileName())));
        run(agent().file(FILES.resolve("all.sqlog.gz")).start());
        try (OutputStream stream = Files.newOutputStream(FILES.resolve("stream.sqlog"));
                OutputStream pieces = Files.newOutputStream(FILES.resolve("sink.sqlog.zst"))) {
            run(agent().stream(stream).start());
            run(agent().compression(Codec.ZSTD).sink(new OwnSink(pieces)).start());
        }
        // Its times are the system's, so it is not among the files that are compared.
        System.setProperty("qlog.dir", "discovered");
        run(Qlog.fromEnvironment());
        read();
        integrate();
        Files.write(Path.of("seen.txt"), SEEN);
        Files.write(Path.of("origin.txt"), List.of(
                Path.of(QlogWriter.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString(),
                "named " + QlogWriter.class.getModule().isNamed()));
    }

    /** Only the program ends a piece and moves the clock, so that every run gives the same events. */
    static QlogWriter agent() {
        Events.NANOS.set(0);
        return QlogWriter.builder()
                .fromEnvironment()
                .clocks(Events.NANOS::get, InstantSource.fixed(Instant.parse("2026-01-02T03:04:05Z")))
                .memoryBytes(1 << 20)
                .flushInterval(Duration.ofHours(1))
                .closeOnExit(false);
    }

    static void flush(Qlog qlog) {
        if (!qlog.flush(Duration.ofMinutes(1))) {
            throw new IllegalStateException("not flushed");
        }
    }

    private static void write(String directory, QlogWriter agent) {
        see("agent", directory);
        run(agent.directory(FILES.resolve(directory)).start());
    }

    private static void run(Qlog qlog) {
        try (qlog; Trace trace = Events.open(qlog, 0x3a)) {
            Events.log(trace);
            trace.keep();
            flush(qlog);
            see("open", trace.isOpen(), qlog.stats().tracesOpen(), qlog.level(), qlog.sampleRate());
            qlog.setLevel(Level.BASE);
            Events.log(trace);
        }
        QlogStats stats = qlog.stats();
        see("events", stats.eventsOffered(), stats.eventsWritten(), stats.eventsDropped(),
                stats.eventsDropped(DropCause.RING_FULL), stats.eventsDiscarded(), stats.eventsTruncated(),
                stats.eventsLostBySinks());
        see("traces", stats.tracesOpen(), stats.tracesRefused(), stats.tracesAbandoned(), stats.filesFinished(),
                stats.filesRecovered(), stats.filesDeleted(), stats.errors(), stats.bytesAfterCompression() > 0);
    }

    private static void read() throws IOException {
        Path directory = FILES.resolve("DRAFT_13");
        try (QlogReader reader = QlogReader.open(
                directory.resolve("3a_server.qlog.br"), warning -> see("warning", warning.message()))) {
            QlogTrace trace = reader.nextTrace();
            see("trace", trace.version(), trace.isError(), trace.fields().get("title"), trace.fileFields());
            for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                see("read", event.line(), event.time(), event.name(), event.groupId(), event.data(), event.fields());
            }
        }
        WellKnownQlog endpoint = WellKnownQlog.in(directory);
        see("unknown", endpoint.find(WellKnownQlog.PATH_PREFIX + "ff.sqlog", null).isPresent());
        WellKnownQlog.Response response =
                endpoint.find(WellKnownQlog.PATH_PREFIX + "3a.sqlog.gz", "gzip").orElseThrow();
        try (InputStream body = response.openBody();
                QlogReader reader = QlogReader.open(body, "body", warning -> see("warning", warning))) {
            see("served", response.contentType(), response.contentEncoding(), reader.nextTrace().version());
        }
    }

    /** The sink is never started, so nothing connects. */
    private static void integrate() {
        Qlog qlog = Qlog.disabled();
        see("netty",
                NettyQlog.connectionHandler(qlog) != null,
                NettyQlog.odcidHandler() != null,
                NettyQlog.streamHandler() != null,
                NettyHttp3Qlog.connectionHandler(qlog, new DefaultHttp3SettingsFrame()) != null,
                NettyQlog.trace(new EmbeddedChannel()).isOpen());
        KwikQlog.setAgent(qlog);
        see("kwik", KwikQlog.agent() == qlog, KwikQlog.clientLogger() != null);
        Sink kafka = KafkaSink.builder("127.0.0.1:9092", "qlog")
                .properties(Map.of("client.id", "example"))
                .bufferBytes(8 << 20)
                .build();
        see("kafka", kafka != null);
    }

    private static void see(Object... words) {
        SEEN.add(Arrays.toString(words));
    }

    private record OwnSink(OutputStream out) implements Sink {
        @Override
        public void start(SinkContext context) {
            see("sink starts", context.setting("QLOG_EXAMPLE"));
        }

        @Override
        public TraceSink open() {
            return piece -> {
                see("piece", piece.fileName(), piece.index(), piece.isLast(), piece.events(), piece.codec(),
                        piece.codec().suffix(), Format.JSON_SEQ.extension(), piece.header().hasRemaining());
                byte[] bytes = new byte[piece.bytes().remaining()];
                piece.bytes().get(bytes);
                out.write(bytes);
            };
        }

        @Override
        public void close(Duration timeout) {
            see("sink closes");
        }
    }
}
