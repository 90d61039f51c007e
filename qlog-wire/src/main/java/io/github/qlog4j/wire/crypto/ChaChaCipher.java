package io.github.qlog4j.wire.crypto;

import io.github.qlog4j.wire.packet.Header;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import org.jspecify.annotations.Nullable;

/** ChaCha20. The JDK moves within its key stream only by starting anew, so a payload is decrypted from its start. */
final class ChaChaCipher implements KeyedCipher {
    private static final int BLOCK = 64;
    private static final int MASK_BYTES = 5;

    private final WipeableKey key;
    private final Restartable stream = new Restartable("ChaCha20");
    private final Restartable poly1305 = new Restartable("ChaCha20-Poly1305");
    private int decrypted;

    ChaChaCipher(byte[] key) {
        this.key = new WipeableKey("ChaCha20", key);
    }

    @Override
    public void mask(byte[] packet, int sampleAt, byte[] mask) throws GeneralSecurityException {
        int counter = ByteBuffer.wrap(packet).order(ByteOrder.LITTLE_ENDIAN).getInt(sampleAt);
        byte[] nonce = Arrays.copyOfRange(packet, sampleAt + Integer.BYTES, sampleAt + Header.TAG_BYTES);
        stream.start(nonce, counter).update(new byte[MASK_BYTES], 0, MASK_BYTES, mask, 0);
    }

    @Override
    public Cipher aead(byte[] nonce) throws GeneralSecurityException {
        return poly1305.start(nonce, 0);
    }

    @Override
    public void beginKeyStream(byte[] nonce) throws GeneralSecurityException {
        // Block 0 is the key for Poly1305.
        stream.start(nonce, 1);
        decrypted = 0;
    }

    @Override
    public int decrypt(byte[] packet, int payloadAt, int payloadLength, int from, int to, byte[] plain)
            throws GeneralSecurityException {
        int end = Math.min(payloadLength, (to + BLOCK - 1) & -BLOCK);
        if (end > decrypted) {
            decrypted += stream.cipher().update(packet, payloadAt + decrypted, end - decrypted, plain, decrypted);
        }
        return decrypted;
    }

    @Override
    public void wipe() throws GeneralSecurityException {
        key.destroy();
        stream.forgetKey();
        poly1305.forgetKey();
    }

    /** Java 17 refuses the same nonce twice in a row, even to decrypt, and a duplicate packet has the same. */
    private final class Restartable {
        private final String transformation;
        private final byte[] lastNonce = new byte[NONCE_BYTES];
        private @Nullable Cipher cipher;

        Restartable(String transformation) {
            this.transformation = transformation;
        }

        Cipher start(byte[] nonce, int counter) throws GeneralSecurityException {
            if (Arrays.equals(nonce, lastNonce)) {
                lastNonce[0] ^= 1;
                init(0);
            }
            System.arraycopy(nonce, 0, lastNonce, 0, NONCE_BYTES);
            return init(counter);
        }

        void forgetKey() throws GeneralSecurityException {
            if (cipher != null) {
                start(new byte[NONCE_BYTES], 0);
            }
        }

        Cipher cipher() throws GeneralSecurityException {
            if (cipher == null) {
                cipher = Cipher.getInstance(transformation);
            }
            return cipher;
        }

        private Cipher init(int counter) throws GeneralSecurityException {
            Cipher started = cipher();
            started.init(
                    Cipher.DECRYPT_MODE,
                    key,
                    this == stream ? new ChaCha20ParameterSpec(lastNonce, counter) : new IvParameterSpec(lastNonce));
            return started;
        }
    }
}
