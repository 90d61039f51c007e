package io.github.qlog4j.bench.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.security.cert.CertificateException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import tech.kwik.core.log.NullLogger;
import tech.kwik.core.server.ServerConnectionConfig;
import tech.kwik.core.server.ServerConnector;
import tech.kwik.flupke.server.Http3ApplicationProtocolFactory;
import tech.kwik.flupke.server.HttpServerRequest;
import tech.kwik.flupke.server.HttpServerResponse;

/** A Kwik server that knows nothing of qlog4j: it logs because {@code qlog-kwik} is on the path. */
public final class KwikServer implements Server {
    /**
     * Kwik 0.10.8 stops sending on a stream if its sender overtakes a write that needs more than one packet, so no
     * write does.
     */
    private static final byte[] PIECE = new byte[1000];

    static {
        Arrays.fill(PIECE, (byte) 'q');
    }

    private final ExecutorService handlers = Executors.newCachedThreadPool();
    private final DatagramSocket socket;
    private final ServerConnector connector;

    public KwikServer(Identity identity, int port) throws IOException, CertificateException {
        socket = new DatagramSocket(Site.address(port));
        connector = ServerConnector.builder()
                .withPort(socket.getLocalPort())
                .withSocket(socket)
                .withKeyStore(identity.keyStore(), Identity.ALIAS, Identity.password())
                .withConfiguration(configuration())
                .withLogger(new NullLogger())
                .build();
        connector.registerApplicationProtocol(
                "h3", new Http3ApplicationProtocolFactory(KwikServer::respond, Map.of(), handlers));
        connector.start();
    }

    private static ServerConnectionConfig configuration() {
        return ServerConnectionConfig.builder()
                .maxIdleTimeoutInSeconds(30)
                .maxOpenPeerInitiatedBidirectionalStreams(100)
                .maxOpenPeerInitiatedUnidirectionalStreams(3)
                .maxConnectionBufferSize(10_000_000)
                .maxBidirectionalStreamBufferSize(1_000_000)
                .maxUnidirectionalStreamBufferSize(1_000_000)
                .build();
    }

    @Override
    public int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        connector.close();
        handlers.shutdownNow();
    }

    private static void respond(HttpServerRequest request, HttpServerResponse response) throws IOException {
        if (request.path().equals(Site.SLOW_PATH)) {
            CompletableFuture.runAsync(
                            () -> {}, CompletableFuture.delayedExecutor(Site.SLOW_MILLIS, TimeUnit.MILLISECONDS))
                    .join();
        }
        response.setStatus(200);
        OutputStream body = response.getOutputStream();
        for (int left = Site.sizeOf(request.path()); left > 0; left -= PIECE.length) {
            body.write(PIECE, 0, Math.min(left, PIECE.length));
        }
    }
}
