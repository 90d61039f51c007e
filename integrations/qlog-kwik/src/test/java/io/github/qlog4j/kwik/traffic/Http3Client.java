package io.github.qlog4j.kwik.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.testing.quic.SelfSigned;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import tech.kwik.core.QuicClientConnection;
import tech.kwik.flupke.Http3SingleConnectionClient;

/** Connections to the {@link Http3Server}. */
final class Http3Client {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final long H3_NO_ERROR = 0x100;
    private static final String LOOPBACK = InetAddress.getLoopbackAddress().getHostAddress();

    /** Above any response, since Kwik can stall when flow control lets a stream go on. */
    private static final long WINDOW_BYTES = 10_000_000;

    private Http3Client() {}

    static QuicClientConnection.Builder builder(int port) throws Exception {
        return QuicClientConnection.newBuilder()
                .host("localhost")
                .proxy(LOOPBACK)
                .port(port)
                .applicationProtocol("h3")
                .connectTimeout(TIMEOUT)
                .defaultStreamReceiveBufferSize(WINDOW_BYTES)
                .socketFactory(server -> new DatagramSocket(Http3Server.ANY_LOOPBACK_PORT))
                .customTrustStore(SelfSigned.keyStore());
    }

    /** Makes one connection with one request, and closes it. */
    static void fetch(int port, int size) throws Exception {
        QuicClientConnection connection = builder(port).build();
        try {
            fetch(connection, size);
        } finally {
            connection.close(H3_NO_ERROR, "");
        }
    }

    /** Connects, makes one request, and leaves the connection open. */
    static void fetch(QuicClientConnection connection, int size) throws Exception {
        connection.connect();
        URI uri =
                new URI("https", null, LOOPBACK, connection.getServerAddress().getPort(), "/bytes/" + size, null, null);
        HttpResponse<byte[]> response = new Http3SingleConnectionClient(connection, TIMEOUT, WINDOW_BYTES)
                .sendAsync(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofByteArray())
                .get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        assertEquals(size, response.body().length);
    }
}
