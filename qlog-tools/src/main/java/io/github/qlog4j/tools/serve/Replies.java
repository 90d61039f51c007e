package io.github.qlog4j.tools.serve;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Ends an exchange. A failure while sending leaves it open, so that the client sees a broken body, not a short one. */
final class Replies {
    private Replies() {}

    static void refuse(HttpExchange exchange, int status, String why) throws IOException {
        send(
                exchange,
                status,
                "text/plain; charset=utf-8",
                out -> out.write((why + "\n").getBytes(StandardCharsets.UTF_8)));
    }

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void send(HttpExchange exchange, int status, String type, Content content) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, head ? -1 : 0);
        if (!head) {
            content.writeTo(exchange.getResponseBody());
        }
        exchange.close();
    }
}
