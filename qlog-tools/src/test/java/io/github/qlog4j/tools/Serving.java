package io.github.qlog4j.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.tools.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run of {@code qlog serve} in this JVM, on a free port of loopback. */
final class Serving implements AutoCloseable {
    /** Where the traces are, as the command prints it. */
    final URI base;

    private final Thread thread;

    Serving(Path directory, Object... options) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String[] words = Run.words(Stream.concat(Stream.of("serve", directory, "-p", 0), Stream.of(options))
                .toArray());
        PrintStream err = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        thread = new Thread(() -> Main.run(InputStream.nullInputStream(), out, err, false, words));
        thread.start();
        Await.until("the address", () -> out.toString(UTF_8).endsWith("\n"));
        base = URI.create(out.toString(UTF_8).strip());
    }

    /** The whole response, with its head. Each header is a line such as {@code Host: localhost}. */
    String ask(String method, String path, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), base.getPort())) {
            String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            socket.getOutputStream().write(Samples.bytes(method + " " + path + " HTTP/1.0\r\n" + head + "\r\n"));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    int status(String method, String path, String... headers) throws IOException {
        return Integer.parseInt(ask(method, path, headers).substring(9, 12));
    }

    /** What the list's page gets once the directory is read. */
    JsonObject list(String query) throws Exception {
        JsonObject answer = rows(query);
        while (answer.get("reading").getAsBoolean()) {
            Thread.sleep(100);
            answer = rows(query.replace("refresh", ""));
        }
        return answer;
    }

    JsonObject rows(String query) throws IOException {
        return StrictJson.parse(ask("GET", "/page/connections?" + query).split("\r\n\r\n", 2)[1])
                .getAsJsonObject();
    }

    @Override
    public void close() {
        thread.interrupt();
        assertDoesNotThrow(() -> thread.join());
    }
}
