package io.github.qlog4j.writer.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Heap;
import io.github.qlog4j.testing.Outside;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A child JVM that stands for a server. It prints {@code name=value} lines, and ends when its input does. */
final class Host implements AutoCloseable {
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static final String READY = "ready";

    private final Process process;

    Host(Child child) throws IOException {
        process = child.start();
    }

    static Child of(Class<?> main, Object... arguments) {
        return of(List.of(), main, arguments);
    }

    static Child of(List<String> options, Class<?> main, Object... arguments) {
        return of(Path.of(System.getProperty("java.home")), options, main, arguments);
    }

    static Child of(Path javaHome, List<String> options, Class<?> main, Object... arguments) {
        return Child.java(
                javaHome,
                main,
                Stream.concat(QUICK_START.stream(), options.stream()).toList(),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    }

    static Child withSmallHeap(Class<?> main, Object... arguments) {
        return Child.java(
                main, Heap.SMALL, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    }

    static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Keeps traces from being closed as abandoned until here. */
    @SuppressWarnings("ReachabilityFenceUsage") // After a failed assertion it no longer matters.
    static void keepReachable(Object traces) {
        Reference.reachabilityFence(traces);
    }

    /** Runs the child under a limit that is given as the shell's options for it. */
    static Child limited(String limit, Child child) {
        return child.through(Outside.command("bash"), "-c", "ulimit " + limit + " && exec \"$@\"", "bash");
    }

    /** Runs a child that must end well, and returns its output. */
    static String run(Child child) {
        Child.Result result = child.run();
        assertEquals(0, result.status(), result.output());
        return result.output();
    }

    static long valueOf(String name, String output) {
        Matcher line = Pattern.compile("(?m)^" + name + "=(-?\\d+)$").matcher(output);
        assertTrue(line.find(), output);
        return Long.parseLong(line.group(1));
    }

    /** In the child: tells the test a number. */
    static void print(String name, long value) {
        System.out.println(name + "=" + value);
    }

    /** In the child: lets {@link #awaitReady} return, and waits for the end of the input. */
    static void idle() throws IOException {
        System.out.println(READY);
        System.in.transferTo(OutputStream.nullOutputStream());
    }

    Host awaitReady() throws IOException {
        BufferedReader lines = process.inputReader();
        StringBuilder output = new StringBuilder();
        for (String line = lines.readLine(); !READY.equals(line); line = lines.readLine()) {
            assertTrue(line != null, output::toString);
            output.append(line).append('\n');
        }
        return this;
    }

    int exitNormally() throws IOException, InterruptedException {
        process.getOutputStream().close();
        return process.waitFor();
    }

    /** Sends SIGTERM. Unlike the process's own method, the handle's leaves the input open. */
    int terminate() throws InterruptedException {
        process.toHandle().destroy();
        return process.waitFor();
    }

    /** Sends SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
