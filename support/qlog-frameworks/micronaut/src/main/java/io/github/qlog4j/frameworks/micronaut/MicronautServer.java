package io.github.qlog4j.frameworks.micronaut;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.runtime.Micronaut;
import java.util.Map;

/** Serves {@code /bytes/N}. It takes a key store, its password and a port. */
@Controller
public class MicronautServer {
    public static void main(String[] arguments) {
        Micronaut.build(new String[0])
                .mainClass(MicronautServer.class)
                .properties(Map.of(
                        "micronaut.server.ssl.enabled",
                        true,
                        "micronaut.server.ssl.key-store.path",
                        "file:" + arguments[0],
                        "micronaut.server.ssl.key-store.type",
                        "PKCS12",
                        "micronaut.server.ssl.key-store.password",
                        arguments[1],
                        "micronaut.server.netty.listeners.http3.family",
                        "QUIC",
                        "micronaut.server.netty.listeners.http3.host",
                        "127.0.0.1",
                        "micronaut.server.netty.listeners.http3.port",
                        arguments[2]))
                .start();
        System.out.println("ready");
    }

    @Get(value = "/bytes/{size}", produces = MediaType.APPLICATION_OCTET_STREAM)
    byte[] bytes(int size) {
        return new byte[size];
    }
}
