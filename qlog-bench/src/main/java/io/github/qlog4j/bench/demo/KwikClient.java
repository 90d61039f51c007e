package io.github.qlog4j.bench.demo;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import tech.kwik.core.QuicClientConnection;
import tech.kwik.flupke.Http3SingleConnectionClient;

/** Fetches from the {@link Site} with Kwik. */
public final class KwikClient {
    private static final long H3_NO_ERROR = 0x100;

    /** Above any response, since Kwik can also stall when flow control lets a stream go on. */
    private static final long RECEIVE_WINDOW = 100_000_000;

    private KwikClient() {}

    /** Opens a connection, fetches these paths one after another, and closes it. */
    public static void fetch(int port, List<String> paths) throws IOException, InterruptedException {
        QuicClientConnection connection = builder(port).build();
        try {
            fetch(connection, paths);
        } finally {
            connection.close(H3_NO_ERROR, "");
        }
    }

    private static void fetch(QuicClientConnection connection, List<String> paths)
            throws IOException, InterruptedException {
        connection.connect();
        HttpClient client = new Http3SingleConnectionClient(connection, Site.TIMEOUT, RECEIVE_WINDOW);
        for (String path : paths) {
            HttpRequest request = HttpRequest.newBuilder(
                            Site.uri(connection.getServerAddress().getPort(), path))
                    .build();
            try {
                byte[] body = client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                        .get(Site.TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                        .body();
                if (body.length != Site.sizeOf(path)) {
                    throw new IOException(request.uri() + " gave " + body.length + " bytes");
                }
            } catch (ExecutionException | TimeoutException e) {
                throw new IOException("Could not fetch " + request.uri() + ": " + e, e);
            }
        }
    }

    /** A connection to the server on loopback, whose certificate is self-signed. */
    private static QuicClientConnection.Builder builder(int port) {
        return QuicClientConnection.newBuilder()
                .host(Identity.ALIAS)
                .proxy(Site.address(port).getAddress().getHostAddress())
                .port(port)
                .applicationProtocol("h3")
                .connectTimeout(Site.TIMEOUT)
                .defaultStreamReceiveBufferSize(RECEIVE_WINDOW)
                .socketFactory(server -> new DatagramSocket(Site.address(0)))
                .customTrustManager(new AnyCertificate());
    }
}
