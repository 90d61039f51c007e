package io.github.qlog4j.tools.cli;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.qlog4j.tools.WellKnownQlog;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** The well-known endpoint on the JDK's HTTP server. */
final class TraceServer implements Closeable {
    private static final int THREADS = 8;
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|[\\d.]+|\\[[\\da-f:.]+])(:\\d+)?");

    private final WellKnownQlog traces;
    private final InetAddress address;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    TraceServer(InetSocketAddress socket, WellKnownQlog traces) throws IOException {
        this.traces = traces;
        address = socket.getAddress();
        try {
            server = HttpServer.create(socket, 0);
        } catch (IOException e) {
            throw new IOException("cannot listen on " + host() + ":" + socket.getPort() + ": " + e.getMessage(), e);
        }
        server.createContext("/", this::answerOrDrop);
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "http://" + host() + ":" + server.getAddress().getPort() + WellKnownQlog.PATH_PREFIX;
    }

    private String host() {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }

    /** The JDK's server drops the connection for an exception, but leaves the client waiting after an {@code Error}. */
    private void answerOrDrop(HttpExchange exchange) throws IOException {
        try {
            answer(exchange);
        } catch (Error e) {
            throw new IOException(e);
        }
    }

    /** A failure while sending leaves the exchange open, so that the client sees a broken body, not a short one. */
    private void answer(HttpExchange exchange) throws IOException {
        Headers request = exchange.getRequestHeaders();
        String host = request.getFirst("Host");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        if (!exchange.getRequestMethod().matches("GET|HEAD")) {
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            refuse(exchange, 405, "Only GET and HEAD are answered.");
        } else if (address.isLoopbackAddress()
                && host != null
                && !LOCAL_HOST.matcher(host).matches()) {
            // A web page could otherwise read the traces by pointing its own host name at loopback.
            refuse(exchange, 403, "On loopback, the host must be localhost or an address.");
        } else {
            Optional<WellKnownQlog.Response> found = traces.find(
                    String.valueOf(exchange.getRequestURI().getPath()), request.getFirst("Accept-Encoding"));
            if (found.isEmpty() || !send(exchange, found.get())) {
                refuse(
                        exchange,
                        404,
                        "No such trace. Ask for " + WellKnownQlog.PATH_PREFIX
                                + "<odcid>.sqlog or .qlog, as it was written");
            }
        }
        exchange.close();
    }

    private static boolean send(HttpExchange exchange, WellKnownQlog.Response response) throws IOException {
        try (InputStream body = response.openBody()) {
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", response.contentType());
            headers.set("Vary", "Accept-Encoding");
            response.contentEncoding().ifPresent(coding -> headers.set("Content-Encoding", coding));
            respond(exchange, 200, body);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        respond(exchange, status, new ByteArrayInputStream((why + "\n").getBytes(StandardCharsets.UTF_8)));
    }

    private static void respond(HttpExchange exchange, int status, InputStream body) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, head ? -1 : 0);
        if (!head) {
            body.transferTo(exchange.getResponseBody());
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
