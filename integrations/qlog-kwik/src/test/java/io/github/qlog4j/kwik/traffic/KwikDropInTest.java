package io.github.qlog4j.kwik.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server whose code never mentions qlog4j, configured through the environment. It exits without closing. */
class KwikDropInTest {
    private static final Pattern MODULES = Pattern.compile("qlog-(api|format|writer|kwik)[/\\\\]target[/\\\\](?!test-)"
            + "|(kwik|agent15|hkdf|siphash|disruptor|jackson-core|zstd-jni)-[\\d.-]+\\.jar|brotli4j.*\\.jar");

    @TempDir
    Path directory;

    static final class PlainServer {
        public static void main(String[] arguments) throws Exception {
            int port = new Http3Server().port();
            Http3Client.fetch(port, 20_000);
            Http3Client.fetch(port, 20_000);
            Module adapter = Class.forName("tech.kwik.qlog.QLogFrontEnd").getModule();
            System.out.println("served, in module " + adapter.getName());
            System.exit(0);
        }

        private PlainServer() {}
    }

    @Test
    void logsOnTheModulePath() {
        String modules = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> MODULES.matcher(entry).find())
                .collect(Collectors.joining(File.pathSeparator));
        String output = run(server("--module-path", modules, "--add-modules", "tech.kwik.qlog,java.net.http")
                .env("QLOGDIR", directory));

        assertTrue(output.contains("in module tech.kwik.qlog"), output);
        assertTwoWholeTraces();
    }

    @Test
    void logsOnTheClassPathAndReportsABadSettingOnce() {
        String output = run(server().env("QLOGDIR", directory).env("QLOG_COMPRESSION", "rar"));

        assertEquals(1, output.lines().filter(line -> line.contains("rar")).count(), output);
        assertTwoWholeTraces();
    }

    @Test
    void reportsAnUnwritableDirectoryOnce() throws Exception {
        Path belowAFile = Files.createFile(directory.resolve("file")).resolve("qlogs");
        String output = run(server().env("QLOGDIR", belowAFile));

        assertEquals(
                1,
                output.lines()
                        .filter(line -> line.contains(belowAFile.toString()))
                        .count(),
                output);
    }

    private static Child server(String... options) {
        List<String> all = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        all.addAll(List.of(options));
        return Child.java(PlainServer.class, all);
    }

    private static String run(Child server) {
        Child.Result result = server.run();
        assertEquals(0, result.status(), result.output());
        assertTrue(result.output().contains("served"), result.output());
        return result.output();
    }

    private void assertTwoWholeTraces() {
        assertEquals(2, QlogFile.list(directory).size());
        for (Path path : QlogFile.list(directory)) {
            QlogFile file = QlogFile.read(path);
            assertTrue(path.toString().endsWith("_server.sqlog"), path::toString);
            assertEquals(List.of(), file.named("warning"));
            assertTrue(file.named("packet_sent").size() > 5);
            assertTrue(file.data("packet_received").get(0).toString().contains("\"version\":\"00000001\""));
        }
    }
}
