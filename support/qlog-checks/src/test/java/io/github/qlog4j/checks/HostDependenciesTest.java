package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.Zstd;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.writer.QlogWriter;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.compression.StandardCompressionOptions;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A host that lacks one of our dependencies, has another version of it, or changes its ways because we bring it. */
class HostDependenciesTest {
    private static final int PACKETS = 5000;
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static final String HEADER = "\u001e{\"qlog_version\":\"0.3\",\"trace\":{}}\n";

    @TempDir
    Path directory;

    /** Netty's parent POM pins this version, which loads but hides a class that we need. */
    @Test
    void aBrotli4jThatDoesNotFitGivesOneWarningAndThenGzip() throws IOException {
        String output =
                run(logging("brotli").swapJars(List.of("brotli4j-"), List.of(Outside.otherVersion("brotli4j"))));

        assertEquals(
                1, output.lines().filter(line -> line.startsWith("WARNING")).count(), output);
        assertTrue(output.contains("a version that does not fit"), output);
        assertEquals(
                PACKETS,
                QlogFile.read(directory.resolve("01_server.sqlog.gz")).events().size());
    }

    @ParameterizedTest
    @CsvSource({"zstd-jni, brotli, .br", "brotli4j, zstd, .zst", "zstd-jni brotli4j, gzip, .gz"})
    void noCodecNeedsAnotherToWriteRecoverOrRead(String excluded, String codec, String suffix) throws IOException {
        Files.writeString(directory.resolve("02_server.0123456789abcdef-1.sqlog.part"), HEADER);

        String output = run(logging(codec).swapJars(List.of(excluded.split(" ", -1)), List.of()));

        assertEquals(
                List.of("01_server.sqlog" + suffix + " " + PACKETS, "02_server.sqlog 1"),
                output.lines().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {".zst", ".br"})
    void anOpenFileWhoseCodecIsMissingIsLeftWholeForAnotherAgent(String suffix) throws IOException {
        byte[] packed = Zstd.compress(HEADER.getBytes(StandardCharsets.UTF_8));
        Files.write(directory.resolve("02_server.0123456789abcdef-1.sqlog" + suffix + ".part"), packed);

        String output = run(logging("none").swapJars(List.of("zstd-jni"), List.of()));

        assertTrue(output.contains("left as it is: The native zstd library could not be loaded"), output);
        assertArrayEquals(packed, Files.readAllBytes(QlogFile.list(directory).get(1)));
        assertTrue(run(logging("none")).contains("02_server.sqlog" + suffix + " 1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"disruptor", "jackson-core"})
    void withoutADependencyThatNothingReplacesTheHostRunsAndIsToldOnce(String excluded) {
        String output = run(logging("none").swapJars(List.of(excluded), List.of()));

        assertEquals(
                1,
                output.lines()
                        .filter(line -> line.contains("cannot run with the Disruptor or Jackson"))
                        .count(),
                output);
        assertEquals(List.of(), QlogFile.list(directory));
    }

    @Test
    void anOlderLog4jsAsyncLoggersNeedDisruptor3WhichServesUsToo() throws IOException {
        List<Path> log4j =
                new ArrayList<>(List.of(Outside.otherVersion("log4j-api"), Outside.otherVersion("log4j-core")));
        Child.Result withOurs = withAsyncLoggers().swapJars(List.of(), log4j).run();
        log4j.add(Outside.otherVersion("disruptor"));

        String output = run(withAsyncLoggers().swapJars(List.of("disruptor"), log4j));

        assertTrue(withOurs.output().contains("SequenceReportingEventHandler"), withOurs.output());
        assertTrue(output.contains("AsyncLogger\n") && output.contains("01_server.sqlog " + PACKETS), output);
    }

    @Test
    void nettyAnswersWithGzipAgainIfTheCodecsAreExcludedOrItIsToldTo() {
        List<String> both = List.of("zstd-jni", "brotli4j");

        assertEquals(
                "br gzip",
                run(Child.java(Compressing.class, QUICK_START)).lines().reduce("", (first, last) -> last));
        assertEquals(
                "gzip gzip",
                run(Child.java(Compressing.class, QUICK_START).swapJars(both, List.of()))
                        .lines()
                        .reduce("", (first, last) -> last));
    }

    @Test
    void theManualNamesTheOldestVersionsThatAreTested() throws IOException {
        String manual = Manual.text(Outside.root().resolve("docs/dependencies.md"));
        List<String> versions = Pattern.compile("<oldest\\.[\\w.]+>([^<]+)<")
                .matcher(Files.readString(Outside.root().resolve("pom.xml")))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertFalse(versions.isEmpty());
        versions.forEach(version -> assertTrue(manual.contains("| " + version + " |"), version));
    }

    private Child logging(String codec) {
        return Child.java(Logging.class, QUICK_START)
                .env("QLOGDIR", directory)
                .env("QLOG_COMPRESSION", codec)
                .env("QLOG_OVERFLOW", "block");
    }

    private Child withAsyncLoggers() {
        return Child.java(
                        WithLog4j.class,
                        List.of(
                                "-Dlog4j2.contextSelector=org.apache.logging.log4j.core.async.AsyncLoggerContextSelector"))
                .env("QLOGDIR", directory);
    }

    private static String run(Child child) {
        Child.Result result = child.run();
        assertEquals(0, result.status(), result.output());
        return result.output();
    }

    /** Logs a trace of several pieces, and prints each finished file with the number of events that it reads there. */
    static final class Logging {
        private Logging() {}

        public static void main(String[] arguments) throws IOException {
            try (Qlog qlog = QlogWriter.builder()
                            .fromEnvironment()
                            .closeTimeout(Duration.ofMinutes(10))
                            .start();
                    Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
                for (int number = 0; number < PACKETS; number++) {
                    trace.quic()
                            .packetSent(PacketType.ONE_RTT)
                            .packetNumber(number)
                            .log();
                }
            }
            try (Stream<Path> files = Files.list(Path.of(System.getenv("QLOGDIR")))) {
                for (Path file : files.filter(name -> !name.toString().endsWith(".part"))
                        .sorted()
                        .toList()) {
                    System.out.println(file.getFileName() + " " + countEvents(file));
                }
            }
        }

        private static int countEvents(Path file) throws IOException {
            try (QlogReader reader = QlogReader.open(file, warning -> {})) {
                int events = 0;
                for (reader.nextTrace(); reader.nextEvent() != null; ) {
                    events++;
                }
                return events;
            }
        }
    }

    static final class WithLog4j {
        private WithLog4j() {}

        public static void main(String[] arguments) throws Exception {
            Object logger = Class.forName("org.apache.logging.log4j.LogManager")
                    .getMethod("getLogger", String.class)
                    .invoke(null, "host");
            System.out.println(logger.getClass().getSimpleName());
            Logging.main(arguments);
        }
    }

    /** Prints the encoding that a browser gets by default, and with the options that the manual gives. */
    static final class Compressing {
        private Compressing() {}

        public static void main(String[] arguments) {
            System.out.println(encodingOf(new HttpContentCompressor()) + " "
                    + encodingOf(new HttpContentCompressor(
                            StandardCompressionOptions.gzip(), StandardCompressionOptions.deflate())));
        }

        private static String encodingOf(HttpContentCompressor compressor) {
            EmbeddedChannel channel = new EmbeddedChannel(compressor);
            DefaultFullHttpRequest request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/");
            request.headers().set("accept-encoding", "gzip, deflate, br, zstd");
            channel.writeInbound(request);
            channel.writeOutbound(new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1, HttpResponseStatus.OK, Unpooled.wrappedBuffer(new byte[2000])));
            return channel.<HttpResponse>readOutbound().headers().get("content-encoding");
        }
    }
}
