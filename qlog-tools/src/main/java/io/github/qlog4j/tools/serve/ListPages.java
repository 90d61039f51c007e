package io.github.qlog4j.tools.serve;

import com.sun.net.httpserver.HttpExchange;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.overview.Listed;
import io.github.qlog4j.tools.overview.Place;
import io.github.qlog4j.tools.overview.Query;
import io.github.qlog4j.tools.overview.Rereading;
import io.github.qlog4j.tools.report.Page;
import io.github.qlog4j.tools.source.FailureText;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.source.Journals;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The list of connections at {@code /}, and what its page asks for below {@code /page/}. Thread-safe. */
final class ListPages {
    private static final String ROWS = "/page/connections";
    private static final String REPORT = "/page/report";

    private final Path directory;
    private final ConnectionIndex index;

    /** A report is made in memory, and takes a core. */
    private final Semaphore reporting = new Semaphore(2);

    ListPages(Path directory) {
        this.directory = directory;
        index = new ConnectionIndex(directory);
    }

    static boolean has(String path) {
        return path.equals("/") || path.equals(ROWS) || path.equals(REPORT);
    }

    void answer(HttpExchange exchange, String path) throws IOException {
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("Content-Security-Policy", "frame-ancestors 'none'");
        // Another site's page cannot read the answers, but could keep the server busy making them.
        if (!path.equals("/")
                && "cross-site".equals(exchange.getRequestHeaders().getFirst("Sec-Fetch-Site"))
                && !"document".equals(exchange.getRequestHeaders().getFirst("Sec-Fetch-Dest"))) {
            Replies.refuse(exchange, 403, "Only the list's own page may ask for this.");
            return;
        }
        try {
            Map<String, String> parameters = parametersOf(exchange.getRequestURI());
            switch (path) {
                case ROWS -> sendRows(exchange, parameters);
                case REPORT -> sendReport(exchange, parameters.getOrDefault("key", ""));
                default -> {
                    Page page = new Page(
                            InputFile.fileName(directory.toAbsolutePath().normalize()));
                    page.setListOfServer();
                    send(exchange, page);
                }
            }
        } catch (IllegalArgumentException e) {
            Replies.refuse(exchange, 400, String.valueOf(e.getMessage()));
        }
    }

    void close() {
        index.close();
    }

    private void sendRows(HttpExchange exchange, Map<String, String> parameters) throws IOException {
        Query query = new Query(parameters);
        DirectoryScan scan = index.scan(parameters.containsKey("refresh"));
        // First, so that a scan that is said to be over has all its rows.
        Map<String, Object> progress = scan.progress();
        Map<String, Object> answer = query.answer(scan.connections());
        answer.putAll(progress);
        Replies.send(
                exchange,
                200,
                "application/json",
                out -> out.write(Json.text(answer).getBytes(StandardCharsets.UTF_8)));
    }

    private void sendReport(HttpExchange exchange, String key) throws IOException {
        Optional<Listed> found = index.find(key);
        if (found.isEmpty()) {
            Replies.refuse(exchange, 404, "The list does not have this connection, or not yet. Look for it there.");
            return;
        }
        Page page = new Page(found.get().connection().id());
        page.setLinkToList("../");
        String failure = addReport(page, found.get().place());
        if (page.reports().isEmpty()) {
            Replies.refuse(exchange, 404, "This connection can no longer be read" + failure);
        } else {
            send(exchange, page);
        }
    }

    /** Gives the end of a sentence that says what went wrong. */
    private String addReport(Page page, Place place) {
        InputFile listed = place.input();
        reporting.acquireUninterruptibly();
        try (Journals journals = new Journals(page::addProblem, e -> page.addProblem(FailureText.describe(e)))) {
            // An open trace has gone on since it was listed, and the journal that was read then is closed.
            InputFile input = listed.segments() == null
                    ? new InputFile(listed.path(), true, journals.continuing(listed.path()), null)
                    : listed;
            if (!Files.isSymbolicLink(input.path()) || input.segments() != null) {
                Rereading.add(page, input, DirectoryScan.nameOf(input, directory), List.of(place), () -> {});
            }
            return ".";
        } catch (IOException e) {
            return ": " + FailureText.describe(e);
        } finally {
            reporting.release();
        }
    }

    private static void send(HttpExchange exchange, Page page) throws IOException {
        Replies.send(exchange, 200, "text/html; charset=utf-8", page::write);
    }

    private static Map<String, String> parametersOf(URI uri) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            parameters.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
        }
        return parameters;
    }
}
