package io.github.qlog4j.tools.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.qlog4j.tools.WellKnownQlog;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The well-known endpoint and the list of connections, on the JDK's HTTP server. */
public final class TraceServer implements Closeable {
    private static final int THREADS = 8;

    private final WellKnownQlog traces;
    private final ListPages list;
    private final Access access;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    public TraceServer(Path directory, int port, Access access) throws IOException {
        this.access = access;
        traces = WellKnownQlog.in(directory);
        list = new ListPages(directory);
        try {
            server = HttpServer.create(new InetSocketAddress(access.address(), port), 0);
        } catch (IOException e) {
            throw new IOException("cannot listen on " + host() + ":" + port + ": " + e.getMessage(), e);
        }
        server.createContext("/", this::answerOrDrop);
        server.setExecutor(threads);
        server.start();
    }

    /** Without a path. */
    public String url() {
        return "http://" + host() + ":" + server.getAddress().getPort();
    }

    private String host() {
        InetAddress address = access.address();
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

    private void answer(HttpExchange exchange) throws IOException {
        Headers request = exchange.getRequestHeaders();
        Headers response = exchange.getResponseHeaders();
        String path = String.valueOf(exchange.getRequestURI().getPath());
        boolean isList = ListPages.has(path);
        Optional<String> refusal = isList ? access.refusalOfList(request) : access.refusalOfTrace(request);
        Optional<String> origin = isList || refusal.isPresent() ? Optional.empty() : access.allowedOrigin(request);
        response.set("X-Content-Type-Options", "nosniff");
        response.set("Vary", access.origins().isEmpty() ? "Accept-Encoding" : "Accept-Encoding, Origin");
        origin.ifPresent(allowed -> response.set("Access-Control-Allow-Origin", allowed));
        if (origin.isPresent() && exchange.getRequestMethod().equals("OPTIONS")) {
            // A browser asks first where a public page fetches from a private address.
            response.set("Access-Control-Allow-Methods", "GET, HEAD");
            response.set("Access-Control-Allow-Private-Network", "true");
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
            response.set("Allow", "GET, HEAD");
            Replies.refuse(exchange, 405, "Only GET and HEAD are answered.");
        } else if (refusal.isPresent()) {
            Replies.refuse(exchange, 403, refusal.get());
        } else if (isList) {
            list.answer(exchange, path);
        } else {
            Optional<WellKnownQlog.Response> found = traces.find(path, request.getFirst("Accept-Encoding"));
            if (found.isEmpty() || !send(exchange, found.get())) {
                Replies.refuse(
                        exchange,
                        404,
                        "No such trace. Ask for " + WellKnownQlog.PATH_PREFIX
                                + "<odcid>.sqlog or .qlog, as it was written");
            }
        }
    }

    private static boolean send(HttpExchange exchange, WellKnownQlog.Response response) throws IOException {
        try (InputStream body = response.openBody()) {
            response.contentEncoding()
                    .ifPresent(coding -> exchange.getResponseHeaders().set("Content-Encoding", coding));
            Replies.send(exchange, 200, response.contentType(), body::transferTo);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        list.close();
    }
}
