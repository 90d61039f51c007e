package io.github.qlog4j.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.kafka.collector.CollectorCommand;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Collectors are upgraded first, so they meet the records of release 0.1.0, which is built here from its commit. */
@EnabledIfSystemProperty(
        named = "qlog4j.test.baseline",
        matches = ".*",
        disabledReason = "needs -Dqlog4j.test.baseline=REVISION")
class FirstReleaseRecordsTest {
    private static final String COMMIT = "be254f3";
    private static final String TOPIC = "released";
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");

    /** Two traces in four codecs and two formats. */
    private static final int LOGGED_TRACES = 16;

    @TempDir
    Path temp;

    @Test
    void theCollectorRebuildsTheFilesThatItsAgentWroteLocally() throws Exception {
        String classPath = buildTheRelease();
        Path local = temp.resolve("local");
        Path collected = temp.resolve("collected");
        // It is larger than the topic's records even when packed, so it can only arrive in fragments.
        byte[] noise = new byte[2 << 20];
        new Random(1).nextBytes(noise);
        String large = "\u001e{\"qlog_version\":\"0.3\",\"title\":\""
                + Base64.getEncoder().encodeToString(noise) + "\"}\n";

        try (Broker broker = new Broker(temp.resolve("broker"), QUICK_START)) {
            broker.createTopic(TOPIC, 2, Map.of("max.message.bytes", "600000"));
            run(
                    Path.of("").toAbsolutePath(),
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    classPath,
                    "src/test/resources/first-release/Server.java",
                    broker.address(),
                    TOPIC,
                    local,
                    Files.writeString(temp.resolve("large.sqlog"), large));
            collect(broker, collected);
        }

        Map<String, String> texts = Traffic.texts(collected);
        assertTrue(large.equals(texts.remove("ff_server.sqlog")), "the fragments are joined");
        assertEquals(Traffic.texts(local), texts);
        texts.forEach((name, text) -> assertEquals(
                IntStream.range(0, 30).boxed().toList(),
                QlogFile.parse(text).data("packet_sent").stream()
                        .map(data -> data.getAsJsonObject("header")
                                .get("packet_number")
                                .getAsInt())
                        .toList(),
                name));
    }

    /** Returns a class path with its classes and this build's libraries, but nothing of this build. */
    private String buildTheRelease() {
        Path release = temp.resolve("release");
        String git = Outside.command("git");
        run(temp, git, "clone", "-q", Outside.root().toUri(), release);
        run(release, git, "checkout", "-q", COMMIT);
        run(release, Outside.command("mvn"), "-B", "-q", "compile", "-pl", "qlog-kafka", "-am");
        return Stream.concat(
                        Stream.of("qlog-api", "qlog-writer", "qlog-kafka")
                                .map(module -> release.resolve(module + "/target/classes")
                                        .toString()),
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getProperty("java.class.path"))
                                .filter(entry -> entry.endsWith(".jar")
                                        && !new File(entry).getName().startsWith("qlog-")))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private void collect(Broker broker, Path directory) throws Exception {
        Path output = temp.resolve("collector.txt");
        Process collector = Child.java(
                        CollectorCommand.class,
                        QUICK_START,
                        "--bootstrap=" + broker.address(),
                        "--topic=" + TOPIC,
                        "--dir=" + directory)
                .start(output);
        try {
            Await.until("every trace is collected", () -> {
                assertTrue(collector.isAlive(), Files.readString(output));
                return Traffic.countFiles(directory) > LOGGED_TRACES;
            });
        } finally {
            collector.destroyForcibly().onExit().join();
        }
    }

    private static void run(Path directory, Object... words) {
        Child.Result result = Child.of(Stream.of(words).map(Object::toString).toList())
                .in(directory)
                .run();
        assertEquals(0, result.status(), result.output());
    }
}
