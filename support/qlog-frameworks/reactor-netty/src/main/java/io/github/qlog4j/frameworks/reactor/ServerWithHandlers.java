package io.github.qlog4j.frameworks.reactor;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.netty.NettyQlog;
import java.io.File;
import java.security.KeyStore;
import java.time.Duration;
import javax.net.ssl.KeyManagerFactory;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.Http3SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;

/** Serves {@code /bytes/N}, and logs as the manual shows for Spring. It takes a key store, its password and a port. */
public final class ServerWithHandlers {
    private ServerWithHandlers() {}

    public static void main(String[] arguments) throws Exception {
        char[] password = arguments[1].toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(new File(arguments[0]), password), password);
        Qlog qlog = Qlog.fromEnvironment();
        Http3SslContextSpec tls =
                Http3SslContextSpec.forServer(keys, "").configure(builder -> builder.keylog(NettyQlog.keylog()));

        DisposableServer server = HttpServer.create()
                .host("127.0.0.1")
                .port(Integer.parseInt(arguments[2]))
                .protocol(HttpProtocol.HTTP3)
                .secure(spec -> spec.sslContext(tls))
                .doOnChannelInit((observer, connection, peer) ->
                        connection.pipeline().addLast(NettyQlog.connectionHandler(qlog)))
                .doOnBound(bound -> bound.channel().pipeline().addFirst(NettyQlog.odcidHandler()))
                .http3Settings(settings -> settings.idleTimeout(Duration.ofSeconds(30))
                        .maxData(10_000_000)
                        .maxStreamDataBidirectionalRemote(1_000_000)
                        .maxStreamsBidirectional(100))
                .handle((request, response) -> response.sendByteArray(
                        Mono.just(new byte[Integer.parseInt(request.uri().substring("/bytes/".length()))])))
                .bindNow();
        System.out.println("ready");
        server.onDispose().block();
    }
}
