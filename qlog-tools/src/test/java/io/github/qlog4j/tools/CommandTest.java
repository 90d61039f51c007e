package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.sequence;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.tools.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all commands have in common. */
class CommandTest {
    @TempDir
    Path directory;

    @Test
    void helpListsTheCommandsVersionsAndFormats() {
        String help = qlog("--help").ok().out();
        for (String word :
                "cat stats validate convert merge split report serve draft-00 0.4 NDJSON CBOR zstd".split(" ", -1)) {
            assertTrue(help.contains(word), word);
        }
        assertTrue(qlog("stats", "--help").ok().out().contains("loss_rate>1%"));
        assertTrue(qlog("--version").ok().out().matches("qlog \\d+\\.\\d+\\.\\d+.*\\R"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nonsense                          | nonsense
            cat                               | IN
            cat a --from soon                 | is neither milliseconds nor a time
            cat a --from 2s --to 1s           | after
            report a -o b.sqlog.zst           | .html
            report a -o -                     | .html
            cat a b --follow                  | one file
            stats a --sort luck               | loss_rate
            stats a --where loss_rate         | such as
            stats a --where file>3            | is text
            stats a --json --csv              | either
            convert a b.txt                   | .sqlog
            convert a b.qlog --schema 0.4     | draft-13
            convert a b.qlog --redact all     | STRICT
            report a                          | --output
            serve a --port 70000              | 65535
            """)
    void badUsageExitsWith2AndSaysWhy(String words, String hint) {
        Run run = qlog((Object[]) words.split(" ", -1));
        assertEquals(2, run.status());
        assertTrue(run.err().contains(hint) && run.out().isEmpty(), run.err());
    }

    private static Run write(String command, Path input, Path output) {
        return command.equals("convert") ? qlog(command, input, output) : qlog(command, input, "-o", output);
    }

    @ParameterizedTest
    @CsvSource({"convert,out.qlog", "merge,out.qlog", "report,out.html"})
    void badInputExitsWith1AndLeavesTheOutputAsItWas(String command, String name) throws IOException {
        Path output = directory.resolve(name);
        for (Path input : badInputs()) {
            Samples.write(output, "before");
            Run run = write(command, input, output);
            // What merge could read of a file is worth having, with a TraceError after it.
            if (!(input.endsWith("deep") && command.equals("merge"))) {
                assertEquals(1, run.status(), run.err());
                assertTrue(run.err().contains(input.toString()), run.err());
                assertEquals("before", Files.readString(output));
            }
        }
        try (Stream<Path> files = Files.list(directory)) {
            assertEquals(3, files.count());
        }
    }

    @ParameterizedTest
    @CsvSource({"cat", "stats", "validate"})
    void badInputExitsWith1(String command) throws IOException {
        badInputs().forEach(input -> assertEquals(1, qlog(command, input).status(), input.toString()));
    }

    private List<Path> badInputs() throws IOException {
        String deep = sequence(HEADER_03, Samples.packets(2000)) + "\u001e" + "[".repeat(200);
        return List.of(
                Samples.write(directory.resolve("deep"), deep),
                directory.resolve("absent"),
                Samples.write(directory.resolve("text"), "hello"));
    }

    @ParameterizedTest
    @CsvSource({"convert,out.qlog", "merge,out.qlog", "report,out.html"})
    void anOutputNeverReplacesItsInput(String command, String name) throws IOException {
        String text = Samples.contained(Samples.packets(1));
        Path file = Samples.write(directory.resolve(name), text);
        for (Path input : List.of(file, Files.createSymbolicLink(directory.resolve("link"), file))) {
            Run run = write(command, input, file);
            assertEquals(2, run.status());
            assertTrue(run.err().contains("would replace its input"), run.err());
            assertEquals(text, Files.readString(file));
        }
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        Path file = Samples.write(directory.resolve("in"), sequence(HEADER_03, Samples.packets(20_000)));
        Path said = directory.resolve("said");
        Process cat = Child.java(Main.class, List.of(), Run.words("cat", file))
                .through("sh", "-c", "exec \"$@\" 2>\"$0\"", said.toString())
                .start();
        try {
            assertEquals('{', cat.getInputStream().read());
            cat.getInputStream().close();
            assertEquals(0, cat.waitFor());
            assertEquals("", Files.readString(said));
        } finally {
            cat.destroyForcibly();
        }
    }

    @ParameterizedTest
    @CsvSource({"validate, good, bad", "cat, bad, good", "stats, good, bad"})
    void aClosedPipeHidesNoBadInput(String command, String first, String second) throws IOException {
        Samples.write(directory.resolve("good"), sequence(HEADER_03, Samples.packets(3)));
        Samples.write(directory.resolve("bad"), "hello");
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        PrintStream err = new PrintStream(OutputStream.nullOutputStream());
        String[] good = Run.words(command, directory.resolve("good"));
        String[] both = Run.words(command, directory.resolve(first), directory.resolve(second));

        assertEquals(0, Main.run(InputStream.nullInputStream(), closed, err, false, good));
        assertEquals(1, Main.run(InputStream.nullInputStream(), closed, err, false, both));
    }

    @Test
    void memoryDoesNotGrowWithTheFile() throws IOException {
        // 80 MB, with the header after the events, in a heap of 24 MB.
        byte[] batch = Samples.zstd(Samples.bytes(Samples.quoted(String.join(",", Samples.packets(10_000)) + ",")));
        Path file = directory.resolve("large");
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(Samples.zstd(Samples.bytes("{\"traces\":[{\"events\":[")));
            for (int i = 0; i < 60; i++) {
                out.write(batch);
            }
            out.write(Samples.zstd(Samples.bytes(Samples.quoted("],'common_fields':{'group_id':'late'}}]}"))));
        }
        Child.Result stats = Child.java(Main.class, List.of("-Xmx24m"), Run.words("stats", file, "--csv"))
                .run();
        assertTrue(stats.output().contains("\nlate,,9999,600000,600000,"), stats.output());
    }

    @Test
    void longWorkShowsProgressOnATerminalAndClearsIt() throws Exception {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        FutureTask<Integer> stats;
        try (PipedOutputStream feed = new PipedOutputStream()) {
            PipedInputStream in = new PipedInputStream(feed, 1 << 16);
            feed.write(Samples.bytes(sequence(HEADER_03, Samples.packets(3))));
            stats = new FutureTask<>(
                    () -> Main.run(in, OutputStream.nullOutputStream(), new PrintStream(err), true, "stats", "-"));
            new Thread(stats).start();
            Await.until("progress", () -> err.toString(UTF_8).contains("\r3 events"));
        }
        assertEquals(0, stats.get());
        assertTrue(err.toString(UTF_8).endsWith("\r        \r"));
    }
}
