package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.github.qlog4j.api.internal.Fingerprint;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the generator on the API's sources with one file edited. */
class FingerprintTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "Trace.java, The QUIC events, Other words, true",
        "Trace.java, void keep(), void keep(long events), false",
        "PacketType.java, RETRY, 'INSERTED, RETRY', false"
    })
    void followsSignaturesAndConstantsButNotComments(String file, String before, String after, boolean same)
            throws Exception {
        URL jspecify = Nullable.class.getProtectionDomain().getCodeSource().getLocation();
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:only",
                "-classpath",
                Path.of(jspecify.toURI()).toString(),
                "-processorpath",
                Published.classes("qlog-codegen").toString(),
                "-processor",
                "io.github.qlog4j.codegen.api.ApiProcessor",
                "-s",
                directory.toString()));
        try (Stream<Path> tree = Files.walk(Outside.root().resolve("qlog-api/src/main/java/io"))) {
            for (Path source : tree.filter(Files::isRegularFile).toList()) {
                arguments.add((source.endsWith(file) ? edited(source, before, after) : source).toString());
            }
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));

        String generated = Files.readString(directory.resolve("io/github/qlog4j/api/internal/Fingerprint.java"));
        assertEquals(same, generated.contains(Fingerprint.atRunTime()), generated);
    }

    private Path edited(Path source, String before, String after) throws IOException {
        String text = Files.readString(source);
        assertNotEquals(text, text.replace(before, after));
        return Files.writeString(directory.resolve(source.getFileName()), text.replace(before, after));
    }
}
