package io.github.qlog4j.frameworks.spring;

import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.netty.http.Http3SslContextSpec;
import reactor.netty.http.HttpProtocol;

/** Serves {@code /bytes/N}. It takes a key store, its password and a port. */
@SpringBootApplication
@RestController
public class SpringServer {
    public static void main(String[] arguments) {
        SpringApplication.run(
                SpringServer.class,
                "--server.address=127.0.0.1",
                "--server.port=" + arguments[2],
                "--spring.ssl.bundle.jks.server.keystore.location=file:" + arguments[0],
                "--spring.ssl.bundle.jks.server.keystore.password=" + arguments[1]);
        System.out.println("ready");
    }

    @GetMapping("/bytes/{size}")
    byte[] bytes(@PathVariable int size) {
        return new byte[size];
    }

    @Bean
    NettyServerCustomizer http3(SslBundles bundles) {
        Http3SslContextSpec tls = Http3SslContextSpec.forServer(
                bundles.getBundle("server").getManagers().getKeyManagerFactory(), "");
        return server -> server.protocol(HttpProtocol.HTTP3)
                .secure(spec -> spec.sslContext(tls))
                .http3Settings(settings -> settings.idleTimeout(Duration.ofSeconds(30))
                        .maxData(10_000_000)
                        .maxStreamDataBidirectionalRemote(1_000_000)
                        .maxStreamsBidirectional(100));
    }
}
