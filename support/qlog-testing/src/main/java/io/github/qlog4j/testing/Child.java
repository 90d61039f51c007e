package io.github.qlog4j.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A child process that sees none of the developer's own qlog settings. */
public final class Child {
    private static final int TIMEOUT_SECONDS = 240;

    private final ProcessBuilder builder;

    /** The exit status, and standard output and error together. */
    public record Result(int status, String output) {}

    private Child(List<String> words) {
        builder = new ProcessBuilder(new ArrayList<>(words)).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("QLOG"));
    }

    public static Child of(List<String> words) {
        return new Child(words);
    }

    /** A JVM like this one, with the same class path. */
    public static Child java(Class<?> main, List<String> jvmOptions, String... arguments) {
        return java(Path.of(System.getProperty("java.home")), main, jvmOptions, arguments);
    }

    public static Child java(Path javaHome, Class<?> main, List<String> jvmOptions, String... arguments) {
        List<String> words = new ArrayList<>();
        words.add(javaHome.resolve("bin/java").toString());
        words.add("--enable-native-access=ALL-UNNAMED");
        words.addAll(jvmOptions);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(List.of(arguments));
        return new Child(words);
    }

    /** Leaves the jars whose names begin with one of these words off the class path, and puts others in front. */
    public Child swapJars(List<String> without, List<Path> with) {
        List<String> words = builder.command();
        int at = words.indexOf("-cp") + 1;
        Stream<String> kept = Pattern.compile(File.pathSeparator)
                .splitAsStream(words.get(at))
                .filter(entry -> without.stream().noneMatch(new File(entry).getName()::startsWith));
        words.set(
                at,
                Stream.concat(with.stream().map(Path::toString), kept).collect(Collectors.joining(File.pathSeparator)));
        return this;
    }

    public Child env(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    public Child in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    /** Runs the command through another one, such as a shell that sets a limit. */
    public Child through(String... words) {
        builder.command().addAll(0, List.of(words));
        return this;
    }

    /** Starts the process; the caller ends it. */
    public Process start() throws IOException {
        return builder.start();
    }

    /** The same, with its output going to a file. */
    public Process start(Path output) throws IOException {
        return builder.redirectOutput(output.toFile()).start();
    }

    public Result run() {
        try {
            Path output = Files.createTempFile("child", ".txt");
            Process process = builder.redirectOutput(output.toFile()).start();
            try {
                process.getOutputStream().close();
                boolean ended = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
                String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
                if (!ended) {
                    throw new AssertionError("timed out: " + builder.command() + "\n" + text);
                }
                return new Result(process.exitValue(), text);
            } finally {
                process.destroyForcibly();
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
