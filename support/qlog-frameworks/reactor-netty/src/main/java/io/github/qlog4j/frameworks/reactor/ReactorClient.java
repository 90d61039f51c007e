package io.github.qlog4j.frameworks.reactor;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.time.Duration;
import java.util.Objects;
import reactor.netty.http.Http3SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

/** Fetches a URL, and prints the size of the response. It uses nothing of qlog4j. */
public final class ReactorClient {
    private ReactorClient() {}

    public static void main(String[] arguments) {
        Http3SslContextSpec tls = Http3SslContextSpec.forClient()
                .configure(builder -> builder.trustManager(InsecureTrustManagerFactory.INSTANCE));
        ConnectionProvider connections = ConnectionProvider.create("client");
        byte[] body = HttpClient.create(connections)
                .protocol(HttpProtocol.HTTP3)
                .secure(spec -> spec.sslContext(tls))
                .http3Settings(settings -> settings.idleTimeout(Duration.ofSeconds(30))
                        .maxData(10_000_000)
                        .maxStreamDataBidirectionalLocal(1_000_000))
                .get()
                .uri(arguments[0])
                .responseContent()
                .aggregate()
                .asByteArray()
                .block(Duration.ofMinutes(1));
        connections.disposeLater().block(Duration.ofMinutes(1));
        System.out.println("fetched " + Objects.requireNonNull(body).length);
    }
}
