package io.github.qlog4j.javaagent;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.quic.SelfSigned;
import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts the applications in {@code qlog-frameworks}. */
final class Applications {
    private Applications() {}

    /**
     * The words behind the JVM's options.
     *
     * @param main null for a fat jar
     */
    static List<String> launch(String module, String main, boolean withOurJars) throws IOException {
        Path target = Outside.root().resolve("support/qlog-frameworks/" + module + "/target");
        Path jar = target.resolve("application.jar");
        Outside.require(Files.exists(jar), "the applications that -Pframeworks builds");
        if (main == null) {
            return List.of("-jar", jar.toString());
        }
        String libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(Files.readString(target.resolve("classpath.txt")))
                .filter(library -> withOurJars || !new File(library).getName().startsWith("qlog-"))
                .collect(Collectors.joining(File.pathSeparator));
        return List.of("-cp", jar + File.pathSeparator + libraries, "io.github.qlog4j.frameworks." + main);
    }

    static List<String> serverWords(List<String> options, List<String> launch, int port) {
        List<String> arguments =
                List.of(SelfSigned.keyStoreFile().toString(), SelfSigned.PASSWORD, Integer.toString(port));
        return Stream.of(options, launch, arguments).flatMap(List::stream).toList();
    }

    static int freePort() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    static void awaitReady(Process server, Path output) throws Exception {
        Await.until(
                "the server's start",
                () -> !server.isAlive() || Files.readAllLines(output).contains("ready"));
        assertTrue(Files.readAllLines(output).contains("ready"), Files.readString(output));
    }
}
