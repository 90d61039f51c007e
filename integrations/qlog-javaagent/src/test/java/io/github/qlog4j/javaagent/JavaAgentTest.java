package io.github.qlog4j.javaagent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.testing.quic.SelfSigned;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built jar, with an application that has only Netty. */
class JavaAgentTest {
    private static final String PROGRAM = PlainNetty.class.getName();
    private static final String OWN_CLASSES =
            Path.of("target", "test-classes").toAbsolutePath().toString();
    private static final String NETTY = Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(jar -> new File(jar).getName().startsWith("netty-"))
            .collect(Collectors.joining(File.pathSeparator));
    private static final String CLASS_PATH = OWN_CLASSES + File.pathSeparator + NETTY;

    @TempDir
    Path directory;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"false,false,zstd", "false,true,brotli", "true,false,brotli", "true,true,zstd"})
    void bothEndsGetAWholeTraceAndTheApplicationSeesNoChange(boolean newerJdk, boolean modules, String codec) {
        List<String> path = modules
                ? List.of("-cp", OWN_CLASSES, "-p", NETTY, "--add-modules", "ALL-MODULE-PATH")
                : List.of("-cp", CLASS_PATH);

        String output = run(
                program(newerJdk, path, PROGRAM, "h3").env("QLOGDIR", directory).env("QLOG_COMPRESSION", codec));

        assertPrints(
                output,
                "fetched",
                "secrets 4",
                "log manager OwnLogManager",
                "libraries []",
                "hooks true",
                "module " + modules);
        assertEquals(
                List.of("logging the QUIC connections of Netty to the directory " + directory),
                Flagged.announcements(output));
        List<Path> files = QlogFile.list(directory);
        String odcid = files.get(0).getFileName().toString().replaceFirst("_.*", "");
        String extension = codec.equals("zstd") ? ".sqlog.zst" : ".sqlog.br";
        assertTrue(odcid.matches("\\p{XDigit}{16,}"), odcid);
        assertEquals(
                List.of(
                        directory.resolve(odcid + "_client" + extension),
                        directory.resolve(odcid + "_server" + extension)),
                files);
        for (Path file : files) {
            Flagged.assertWhole(QlogFile.read(file));
            assertEquals(1, Flagged.settingsIn(QlogFile.read(file).data("frame_created")));
        }
        Gtlsclient.assertAgrees(QlogFile.read(files.get(0)), QlogFile.read(files.get(1)));
    }

    @Test
    void aFailedHandshakeIsKeptAndSettingsApply() {
        List<String> options =
                List.of("-cp", CLASS_PATH, "-Dqlog.dir=" + directory, "-Dqlog.schema=draft-13", Flagged.FLAG);

        String output = run(program(false, options, PROGRAM, "unheard-of").env("QLOG_MODE", "on-error"));

        assertPrints(output, "refused");
        assertEquals(
                List.of("logging the QUIC connections of Netty to the directory " + directory + ", QLOG_MODE=on-error"),
                Flagged.announcements(output));
        assertEquals(2, QlogFile.list(directory).size());
        for (Path file : QlogFile.list(directory)) {
            assertEquals(
                    "crypto_error_0x178",
                    QlogFile.read(file)
                            .data("connection_closed")
                            .get(0)
                            .get("connection_error")
                            .getAsString());
        }
    }

    @Test
    void kafkaIsADestinationToo() throws IOException {
        try (ServerSocket broker = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + broker.getLocalPort();
            String output = run(program(false, List.of("-cp", CLASS_PATH), PROGRAM, "h3")
                    .env("QLOG_KAFKA_BOOTSTRAP", address)
                    .env("QLOG_KAFKA_TOPIC", "qlog")
                    .env("QLOG_CLOSE_TIMEOUT", "1s"));

            assertEquals(
                    List.of("logging the QUIC connections of Netty to Kafka at " + address),
                    Flagged.announcements(output));
            assertFalse(output.contains("SLF4J"), output);
            broker.setSoTimeout(60_000);
            try (Socket producer = broker.accept()) {
                assertTrue(
                        new String(producer.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1)
                                .contains("qlog4j-"),
                        output);
            }
        }
    }

    @Test
    void aKafkaLoginThatWouldChangeTheJvmIsRefused() throws IOException {
        Path properties = Files.write(
                scratch.resolve("kafka.properties"),
                List.of(
                        "security.protocol=SASL_PLAINTEXT",
                        "sasl.mechanism=SCRAM-SHA-256",
                        "sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required username=a password=b;"));
        try (ServerSocket broker = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String output = run(program(false, List.of("-cp", CLASS_PATH), PROGRAM, "h3")
                    .env("QLOGDIR", directory)
                    .env("QLOG_KAFKA_BOOTSTRAP", "127.0.0.1:" + broker.getLocalPort())
                    .env("QLOG_KAFKA_TOPIC", "qlog")
                    .env("QLOG_KAFKA_PROPERTIES", properties)
                    .env("QLOG_CLOSE_TIMEOUT", "5s"));

            assertPrints(output, "fetched", "SCRAM false");
            assertLinesMatch(
                    List.of("logging .* and Kafka at .*", "Kafka's logins with SCRAM .*"),
                    Flagged.announcements(output));
            assertEquals(2, QlogFile.list(directory).size());
        }
    }

    @Test
    void eachNettyOfAJvmIsLoggedAlsoWhereItCannotSeeTheClassPath() throws IOException {
        String host = PluginHost.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(scratch.resolve(host).getParent());
        Files.copy(Path.of(OWN_CLASSES, host), scratch.resolve(host));

        String output = run(program(false, List.of("-cp", scratch.toString()), PluginHost.class.getName(), "h3")
                .env("QLOGDIR", directory));

        assertPrints(output, "log manager OwnLogManager");
        assertEquals(4, QlogFile.list(directory).size());
        QlogFile.list(directory).forEach(file -> Flagged.assertWhole(QlogFile.read(file)));
    }

    @Test
    void withNoDestinationNothingIsInstrumented() {
        String output =
                run(program(false, List.of("-cp", CLASS_PATH), PROGRAM, "h3").env("QLOGDIR", "\"\""));

        assertPrints(output, "fetched", "hooks false");
        assertEquals(
                List.of("nothing is logged, since neither QLOGDIR, QLOGFILE nor Kafka's brokers and topic are set."),
                Flagged.announcements(output));
    }

    @Test
    void whereOneHookDoesNotFitNoneIsAdded() throws IOException {
        String method = "addNewStreamChannel";
        String resource = "io/netty/handler/codec/quic/QuicheQuicChannel$QuicChannelUnsafe.class";
        try (InputStream in = ClassLoader.getSystemResourceAsStream(resource)) {
            String renamed = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .replace(method, method.toUpperCase(Locale.ROOT));
            Files.createDirectories(scratch.resolve(resource).getParent());
            Files.writeString(scratch.resolve(resource), renamed, StandardCharsets.ISO_8859_1);
        }

        assertRunsUntouched(
                scratch + File.pathSeparator + CLASS_PATH,
                "Netty 4\\.2\\.\\d+\\.Final runs without logging: .*" + method + " does not fit.*");
    }

    @Test
    void aNettyThatIsTooOldIsLeftAlone() throws IOException {
        Files.writeString(
                Files.createDirectory(scratch.resolve("META-INF")).resolve("io.netty.versions.properties"),
                "netty-codec-classes-quic.version=4.2.8.Final");

        assertRunsUntouched(
                CLASS_PATH + File.pathSeparator + scratch,
                "Netty 4.2.8.Final runs without logging: it is older than 4.2.9");
    }

    private void assertRunsUntouched(String classPath, String warning) {
        String output =
                run(program(false, List.of("-cp", classPath), PROGRAM, "h3").env("QLOGDIR", directory));

        assertPrints(output, "fetched", "hooks false");
        assertLinesMatch(List.of("logging .*", warning), Flagged.announcements(output));
        assertEquals(List.of(), QlogFile.list(directory));
    }

    private static Child program(boolean newerJdk, List<String> options, String main, String protocol) {
        List<String> words = new ArrayList<>(options);
        words.addAll(List.of(Flagged.FLAG, main));
        if (!main.equals(PROGRAM)) {
            words.add(CLASS_PATH);
        }
        words.addAll(List.of(SelfSigned.keyStoreFile().toString(), SelfSigned.PASSWORD, protocol));
        return Flagged.java(newerJdk, words);
    }

    private static String run(Child child) {
        Child.Result result = child.run();
        assertEquals(0, result.status(), result.output());
        return result.output();
    }

    private static void assertPrints(String output, String... lines) {
        assertTrue(output.lines().toList().containsAll(List.of(lines)), output);
    }
}
