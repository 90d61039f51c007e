package io.github.qlog4j.bench.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;

/** A self-signed certificate for {@code localhost}, whose key lives only as long as this process. */
public record Identity(KeyStore keyStore) {
    public static final String ALIAS = "localhost";
    private static final String PASSWORD = "throwaway";

    /** Runs the JDK's keytool, since Java has no API that issues a certificate. */
    public static Identity generate() throws IOException, GeneralSecurityException, InterruptedException {
        Path directory = Files.createTempDirectory("qlog4j-key");
        Path file = directory.resolve("key.p12");
        try {
            runKeytool(file);
            KeyStore keyStore = KeyStore.getInstance("PKCS12");
            try (InputStream in = Files.newInputStream(file)) {
                keyStore.load(in, password());
            }
            return new Identity(keyStore);
        } finally {
            Files.deleteIfExists(file);
            Files.delete(directory);
        }
    }

    public static char[] password() {
        return PASSWORD.toCharArray();
    }

    private static void runKeytool(Path file) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1"));
        command.addAll(List.of("-alias", ALIAS, "-dname", "CN=localhost", "-ext", "san=dns:localhost,ip:127.0.0.1"));
        command.addAll(List.of("-storetype", "PKCS12", "-storepass", PASSWORD, "-keystore", file.toString()));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool could not make a certificate: " + output);
        }
    }
}
