package io.github.qlog4j.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.codegen.api.ApiProcessor;
import io.github.qlog4j.codegen.encoder.FormatProcessor;
import io.github.qlog4j.codegen.table.TableProcessor;
import io.github.qlog4j.codegen.writer.WriterProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each processor on the API's sources, with one of them edited as a contributor would edit it. */
class ProcessorsTest {
    private static final Path API =
            Path.of(System.getProperty("qlog4j.test.root", "../.."), "qlog-api/src/main/java/io");
    private static final String LAST_SETTER = "ConnectionClosed trigger(@Nullable Name value);";

    @TempDir
    Path directory;

    /** Gives the text of the generated file whose path ends so. */
    private String generate(Processor processor, String file, String before, String after, String wanted)
            throws IOException {
        Path out = Files.createTempDirectory(directory, "out");
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(API)) {
            for (Path source : tree.filter(Files::isRegularFile).toList()) {
                sources.add(source.endsWith(file) ? edited(source, before, after) : source);
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            // What is generated refers to modules that are built later, so the compiler's own verdict does not count.
            var task = compiler.getTask(
                    null,
                    files,
                    diagnostic -> {},
                    List.of("-proc:only", "-s", out.toString(), "-d", out.toString()),
                    null,
                    files.getJavaFileObjectsFromPaths(sources));
            task.setProcessors(List.of(processor));
            var unused = task.call();
        }
        try (Stream<Path> tree = Files.walk(out)) {
            return Files.readString(
                    tree.filter(path -> path.endsWith(wanted)).findFirst().orElseThrow());
        }
    }

    private Path edited(Path source, String before, String after) throws IOException {
        String text = Files.readString(source);
        assertTrue(text.contains(before), before);
        return Files.writeString(directory.resolve(source.getFileName()), text.replace(before, after));
    }

    private String withSetter(Processor processor, String field, String wanted) throws IOException {
        return generate(
                processor,
                "ConnectionClosed.java",
                LAST_SETTER,
                LAST_SETTER + field + " ConnectionClosed lingerNanos(long nanos);",
                wanted);
    }

    @Test
    void aNewSetterReachesTheNoOpTheBuilderTheEncodersAndTheTable() throws IOException {
        String field = "@Field(value = \"linger\", schema03 = \"custom old_linger\")";

        assertTrue(withSetter(new ApiProcessor(), field, "NoOpConnectionClosed.java")
                .contains(" lingerNanos(long nanos)"));
        assertTrue(withSetter(new WriterProcessor(), field, "ConnectionClosedStage.java")
                .matches("(?s).* lingerNanos\\(long nanos\\) \\{\\s+record\\.put\\(\\d+, nanos\\);.*"));
        assertTrue(
                withSetter(new FormatProcessor(), field, "EncoderDraft10.java").contains("// \"linger\":"));
        String old = withSetter(new FormatProcessor(), field, "Encoder03.java");
        assertTrue(old.contains("// \"old_linger\":"));
        assertFalse(old.contains("// \"linger\":"));
        assertTrue(withSetter(new TableProcessor(), field, "shapes.json")
                .contains("\"name\":\"lingerNanos\",\"kind\":\"DURATION\""));
    }

    @ParameterizedTest
    @CsvSource({
        "linger as long,is not understood in @Field",
        "linger if nothing is set,A condition names no field: nothing"
    })
    void aWrongDeclarationStopsTheBuildAndIsNamed(String output, String message) {
        RuntimeException failure = assertThrows(
                RuntimeException.class,
                () -> withSetter(new FormatProcessor(), "@Field(\"" + output + "\")", "Encoder03.java"));

        assertTrue(failure.getMessage().contains(message), failure.getMessage());
    }

    @ParameterizedTest
    @CsvSource({
        "Trace.java, The QUIC events, Other words, true",
        "Trace.java, void keep(), void keep(long events), false",
        "PacketType.java, RETRY, 'INSERTED, RETRY', false"
    })
    void theFingerprintFollowsSignaturesAndConstantsButNotComments(
            String file, String before, String after, boolean same) throws IOException {
        String unchanged = generate(new ApiProcessor(), file, before, before, "Fingerprint.java");

        assertEquals(same, unchanged.equals(generate(new ApiProcessor(), file, before, after, "Fingerprint.java")));
    }
}
