package io.github.qlog4j.kwik.traffic;

import io.github.qlog4j.testing.quic.SelfSigned;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import tech.kwik.core.log.NullLogger;
import tech.kwik.core.server.ServerConnectionConfig;
import tech.kwik.core.server.ServerConnector;
import tech.kwik.flupke.server.Http3ApplicationProtocolFactory;
import tech.kwik.flupke.server.HttpServerRequest;
import tech.kwik.flupke.server.HttpServerResponse;

/** A server on loopback that answers {@code /bytes/N} with N bytes, and knows nothing of the adapter. */
final class Http3Server implements AutoCloseable {
    static final InetSocketAddress ANY_LOOPBACK_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    /** Kwik 0.10.8 stalls a stream if its sender overtakes a write that needs more than one packet. */
    private static final int WRITE_BYTES = 1000;

    private final ExecutorService handlers = Executors.newCachedThreadPool();
    private final DatagramSocket socket = new DatagramSocket(ANY_LOOPBACK_PORT);
    private final ServerConnector connector;

    Http3Server() throws Exception {
        this(UnaryOperator.identity());
    }

    Http3Server(UnaryOperator<ServerConnectionConfig.Builder> tuning) throws Exception {
        ServerConnectionConfig.Builder configuration = ServerConnectionConfig.builder()
                .maxIdleTimeoutInSeconds(30)
                .maxOpenPeerInitiatedBidirectionalStreams(10)
                .maxOpenPeerInitiatedUnidirectionalStreams(3)
                .maxConnectionBufferSize(1_000_000)
                .maxBidirectionalStreamBufferSize(100_000)
                .maxUnidirectionalStreamBufferSize(100_000);
        connector = ServerConnector.builder()
                .withPort(socket.getLocalPort())
                .withSocket(socket)
                .withKeyStore(SelfSigned.keyStore(), "localhost", SelfSigned.PASSWORD.toCharArray())
                .withConfiguration(tuning.apply(configuration).build())
                .withLogger(new NullLogger())
                .build();
        connector.registerApplicationProtocol(
                "h3", new Http3ApplicationProtocolFactory(Http3Server::answer, Map.of(), handlers));
        connector.start();
    }

    int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        connector.close();
        handlers.shutdownNow();
    }

    private static void answer(HttpServerRequest request, HttpServerResponse response) throws IOException {
        response.setStatus(200);
        OutputStream body = response.getOutputStream();
        for (int left = Integer.parseInt(request.path().substring("/bytes/".length())); left > 0; left -= WRITE_BYTES) {
            body.write(new byte[Math.min(left, WRITE_BYTES)]);
        }
    }
}
