package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.contender.Qlog4jOnDemand;
import io.github.qlog4j.bench.demo.DemoStack;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Drives a {@link MeasuredServer}, so that the clients' CPU time is no part of the server's. */
final class ServerProcess implements AutoCloseable {
    /** Makes one connection to the port, and returns the time that its requests took, in nanoseconds. */
    interface Traffic {
        long run(int port) throws Exception;
    }

    /** One run of traffic. The CPU time is that of the server's whole process, until its files are written. */
    record Cost(long wallNanos, long cpuNanos, long events) {}

    private final ScratchDirectory ourFiles = new ScratchDirectory();
    private final ScratchDirectory ourSegments = new ScratchDirectory();
    private final ScratchDirectory nettyFiles = new ScratchDirectory();
    private final Process process;
    private final PrintStream commands;
    private final BufferedReader answers;
    private long eventsInFiles;
    private long eventsInSegments;
    private int loggedConnections;

    ServerProcess(DemoStack stack) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-Xms512m",
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MeasuredServer.class.getName(),
                        stack.name(),
                        ourFiles.directory().toString(),
                        ourSegments.directory().toString(),
                        nettyFiles.directory().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Runs the traffic once for each kind of logging, in an order that changes from round to round. */
    Map<Logging, Cost> round(int number, List<Logging> kinds, Traffic traffic) throws Exception {
        List<Logging> order = new ArrayList<>(kinds);
        Collections.rotate(order, number);
        if (number / kinds.size() % 2 == 1) {
            Collections.reverse(order);
        }
        Map<Logging, Cost> costs = new EnumMap<>(Logging.class);
        for (Logging logging : order) {
            costs.put(logging, run(logging, traffic));
        }
        return costs;
    }

    /** Fails unless each logged connection has its file, and the files hold every event. Returns the events. */
    long verifyOutput() throws IOException {
        DirectoryContents output = DirectoryContents.of(ourFiles.directory());
        if (output.files() != loggedConnections) {
            throw new BenchmarkFailure(loggedConnections + " connections gave " + output.files() + " files");
        }
        BenchmarkFailure.requireAll("qlog4j", eventsInFiles, output.qlogEvents());
        if (eventsInSegments > 0) {
            BenchmarkFailure.requireAll(
                    "qlog4j on demand", eventsInSegments, Qlog4jOnDemand.eventsInSegments(ourSegments.directory()));
        }
        return eventsInFiles + eventsInSegments;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        ourFiles.close();
        ourSegments.close();
        nettyFiles.close();
    }

    private Cost run(Logging logging, Traffic traffic) throws Exception {
        long wallNanos = traffic.run((int) ask(logging.name())[0]);
        long[] answer = ask("stop");
        if (answer[2] > 0) {
            throw new BenchmarkFailure("The server dropped " + answer[2] + " events");
        }
        if (logging == Logging.QLOG4J) {
            loggedConnections++;
            eventsInFiles += answer[1];
        } else if (logging == Logging.ON_DEMAND) {
            eventsInSegments += answer[1];
        } else if (logging == Logging.NETTY) {
            takeNettyFile();
        }
        return new Cost(wallNanos, answer[0], answer[1]);
    }

    /** Deleted at once, since such files soon fill a disk. */
    private void takeNettyFile() throws IOException {
        List<Path> files = DirectoryContents.filesIn(nettyFiles.directory());
        if (files.size() != 1 || Files.size(files.get(0)) == 0) {
            throw new BenchmarkFailure("Netty's own qlog did not write one file for one connection: " + files);
        }
        Files.delete(files.get(0));
    }

    private long[] ask(String command) throws IOException {
        commands.println(command);
        String answer = answers.readLine();
        if (answer == null) {
            throw new BenchmarkFailure("The server's process ended early");
        }
        return Pattern.compile(" ")
                .splitAsStream(answer)
                .mapToLong(Long::parseLong)
                .toArray();
    }
}
