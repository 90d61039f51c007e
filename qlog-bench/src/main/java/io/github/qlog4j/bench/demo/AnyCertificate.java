package io.github.qlog4j.bench.demo;

import java.security.cert.X509Certificate;
import javax.net.ssl.X509TrustManager;

/** Trusts the throwaway certificate of a server on loopback, which may run in another process. */
final class AnyCertificate implements X509TrustManager {
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) {}

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }
}
