package io.github.qlog4j.frameworks.vertx;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerConfig;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.PfxOptions;
import io.vertx.core.net.ServerSSLOptions;

/** Serves {@code /bytes/N}. It takes a key store, its password and a port. */
public final class VertxServer {
    private VertxServer() {}

    public static void main(String[] arguments) {
        ServerSSLOptions tls = new ServerSSLOptions()
                .setKeyCertOptions(new PfxOptions().setPath(arguments[0]).setPassword(arguments[1]));
        Vertx.vertx()
                .createHttpServer(new HttpServerConfig().setVersions(HttpVersion.HTTP_3), tls)
                .requestHandler(request -> request.response()
                        .end(Buffer.buffer(
                                new byte[Integer.parseInt(request.path().substring("/bytes/".length()))])))
                .listen(Integer.parseInt(arguments[2]), "127.0.0.1")
                .await();
        System.out.println("ready");
    }
}
