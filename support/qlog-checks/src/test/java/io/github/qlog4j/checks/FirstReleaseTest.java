package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds release 0.1.0, whatever the baseline is, and compiles the program in {@code first-release} against it. */
@EnabledIfSystemProperty(
        named = "qlog4j.test.baseline",
        matches = ".*",
        disabledReason = "needs -Dqlog4j.test.baseline=REVISION")
class FirstReleaseTest {
    private static final String COMMIT = "be254f3";

    /** What the published modules need. The tests' own libraries would clash on a module path. */
    private static final Pattern LIBRARY = Pattern.compile("(brotli4j|service|native|jackson|zstd-jni|disruptor|picocli"
            + "|kafka-clients|slf4j-api|netty|kwik|agent15|hkdf|io\\.whitfin\\.siphash|siphash)-.*\\.jar");

    /** Three schemas in two formats and four codecs. */
    private static final int FORMS = 24;

    private static final int EVENTS_PER_PIECE = 22;

    @TempDir
    static Path directory;

    private static Path release;
    private static Path program;
    private static Path onRelease;

    @BeforeAll
    static void buildTheReleaseAndRunTheProgramOnIt() throws IOException {
        Checkout checkout = Checkout.cloneAt(COMMIT, directory.resolve("release"));
        checkout.maven("compile", "-pl", "qlog-tools,qlog-kwik,qlog-netty,qlog-kafka", "-am");
        release = checkout.directory();
        program = Files.createDirectory(directory.resolve("program"));

        List<String> words = new ArrayList<>(List.of("-proc:none", "-d", program.toString(), "-p", path(release)));
        Path sources = Published.directoryOf(Outside.root(), "qlog-checks").resolve("src/test/resources/first-release");
        filesBelow(sources).forEach(name -> words.add(sources.resolve(name).toString()));
        assertEquals(
                0,
                ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, words.toArray(String[]::new)));
        onRelease = runProgram(release, false);
    }

    @ParameterizedTest(name = "on the module path: {0}")
    @ValueSource(booleans = {false, true})
    void itsProgramWritesAndSeesTheSameOnThisBuild(boolean modulePath) throws IOException {
        Path onThisBuild = runProgram(Outside.root(), modulePath);

        List<String> names = filesBelow(onRelease.resolve("files"));
        assertEquals(FORMS + 22, names.size(), names::toString);
        assertEquals(names, filesBelow(onThisBuild.resolve("files")));
        for (String name : names) {
            QlogFile expected = QlogFile.read(onRelease.resolve("files").resolve(name));
            QlogFile actual = QlogFile.read(onThisBuild.resolve("files").resolve(name));
            assertEquals(2, expected.named("packet_sent").size(), name);
            assertIterableEquals(expected.events(), actual.events(), name);
            assertEquals(expected.header(), actual.header(), name);
        }
        assertIterableEquals(
                Files.readAllLines(onRelease.resolve("seen.txt")), Files.readAllLines(onThisBuild.resolve("seen.txt")));
        assertEquals(
                QlogFile.only(onRelease.resolve("discovered")).data("packet_sent"),
                QlogFile.only(onThisBuild.resolve("discovered")).data("packet_sent"));
    }

    @Test
    void thisBuildFinishesTheFilesThatItLeftWhenKilled(@TempDir Path work) throws Exception {
        Path output = work.resolve("output.txt");
        Process process = java(release, false, "example.Crashing").in(work).start(output);
        try {
            Await.until("the traces are flushed", () -> {
                assertTrue(process.isAlive(), Files.readString(output));
                return Files.exists(work.resolve("ready"));
            });
        } finally {
            process.destroyForcibly().onExit().join();
        }
        Path crashed = work.resolve("crashed");
        List<String> left = filesBelow(crashed);
        for (String suffix : List.of(".part", ".lock")) {
            assertEquals(
                    FORMS, left.stream().filter(name -> name.endsWith(suffix)).count(), left::toString);
        }

        Qlog qlog = QlogWriter.builder().directory(crashed).start();
        try (qlog) {
            Await.until("all are recovered", () -> qlog.stats().filesRecovered() == FORMS);
        }

        assertEquals(0, qlog.stats().errors());
        List<String> names = filesBelow(work.resolve("closed"));
        assertEquals(names, filesBelow(crashed));
        for (String name : names) {
            QlogFile closed = QlogFile.read(work.resolve("closed").resolve(name));
            QlogFile recovered = QlogFile.read(crashed.resolve(name));
            List<JsonObject> events = new ArrayList<>(recovered.events());
            String last = events.remove(events.size() - 1).toString();
            assertTrue(last.contains("qlog4j recovered this trace"), name + ": " + last);
            assertEquals(2 * EVENTS_PER_PIECE, events.size(), name);
            assertIterableEquals(closed.events(), events, name);
            assertEquals(closed.header(), recovered.header(), name);
        }
    }

    private static Path runProgram(Path checkout, boolean modulePath) throws IOException {
        Path work = Files.createTempDirectory(directory, "run");
        Child.Result result =
                java(checkout, modulePath, "example.Program").in(work).run();

        assertEquals(0, result.status(), result.output());
        assertEquals(
                List.of(Published.classes(checkout, "qlog-writer").toRealPath().toString(), "named " + modulePath),
                Files.readAllLines(work.resolve("origin.txt")));
        return work;
    }

    private static Child java(Path checkout, boolean modulePath, String main) {
        String path = program + File.pathSeparator + path(checkout);
        return Child.of(modulePath ? List.of("-p", path, "-m", "example/" + main) : List.of("-cp", path, main))
                .through(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1");
    }

    /** All of a checkout's modules, since a package may move from one to another. */
    private static String path(Path checkout) {
        return Stream.concat(
                        Published.MODULES.stream()
                                .map(module -> Published.classes(checkout, module))
                                .filter(Files::isDirectory)
                                .map(Path::toString),
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getProperty("java.class.path"))
                                .filter(jar ->
                                        LIBRARY.matcher(new File(jar).getName()).matches()))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Hidden ones too. */
    private static List<String> filesBelow(Path top) throws IOException {
        try (Stream<Path> tree = Files.walk(top)) {
            return tree.filter(Files::isRegularFile)
                    .map(file -> top.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
