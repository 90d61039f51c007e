package io.github.qlog4j.wire.crypto;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;

/** HKDF for one secret, as TLS 1.3 uses it. Closing makes the JDK forget the secret. */
final class Hkdf implements AutoCloseable {
    private final Mac hmac;

    Hkdf(CipherSuite suite, byte[] secret) throws GeneralSecurityException {
        hmac = Mac.getInstance(suite.hmac());
        hmac.init(new WipeableKey(suite.hmac(), secret));
    }

    /** HKDF-Extract, where this object's secret is the salt. */
    byte[] extract(byte[] material) {
        return hmac.doFinal(material);
    }

    /** HKDF-Expand-Label with no context, for at most the length of the hash. */
    byte[] expand(String label, int length) {
        byte[] name = ("tls13 " + label).getBytes(StandardCharsets.US_ASCII);
        hmac.update(new byte[] {0, (byte) length, (byte) name.length});
        hmac.update(name);
        byte[] block = hmac.doFinal(new byte[] {0, 1});
        byte[] result = Arrays.copyOf(block, length);
        Arrays.fill(block, (byte) 0);
        return result;
    }

    @Override
    public void close() throws GeneralSecurityException {
        hmac.init(new WipeableKey(hmac.getAlgorithm(), new byte[hmac.getMacLength()]));
    }
}
