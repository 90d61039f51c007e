package io.github.qlog4j.testing.quic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;

/** A certificate for {@code localhost} that the JDK's keytool makes, once for each module's tests. */
public final class SelfSigned {
    public static final String PASSWORD = "throwaway";

    private SelfSigned() {}

    /** A PKCS 12 file with the key and the certificate. */
    public static synchronized Path keyStoreFile() {
        Path file = Path.of("target", "localhost.p12").toAbsolutePath();
        if (Files.notExists(file)) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
            command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1", "-validity", "9999"));
            command.addAll(
                    List.of("-alias", "localhost", "-dname", "CN=localhost", "-ext", "san=dns:localhost,ip:127.0.0.1"));
            command.addAll(List.of("-storetype", "PKCS12", "-storepass", PASSWORD, "-keystore", file.toString()));
            Child.Result result = Child.of(command).run();
            assertEquals(0, result.status(), result.output());
        }
        return file;
    }

    public static KeyStore keyStore() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(keyStoreFile().toFile(), PASSWORD.toCharArray());
    }

    public static KeyManagerFactory keyManagers() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(keyStore(), PASSWORD.toCharArray());
        return keys;
    }
}
