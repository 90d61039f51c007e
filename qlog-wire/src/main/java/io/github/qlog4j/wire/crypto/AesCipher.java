package io.github.qlog4j.wire.crypto;

import io.github.qlog4j.wire.packet.Header;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.jspecify.annotations.Nullable;

/** AES. GCM's key stream is that of counter blocks, so any part of it can be had without the rest. */
final class AesCipher implements KeyedCipher {
    private static final int BLOCK = 16;

    /** GCM keeps the counter values 0 and 1 for its tag. */
    private static final int FIRST_COUNTER = 2;

    private final WipeableKey key;

    /** Two blocks, which is enough for the frame headers of most packets. */
    private final byte[] counters = new byte[2 * BLOCK];

    private @Nullable Cipher blocks;
    private @Nullable Cipher gcm;

    AesCipher(byte[] key) {
        this.key = new WipeableKey("AES", key);
    }

    @Override
    public void mask(byte[] packet, int sampleAt, byte[] mask) throws GeneralSecurityException {
        blocks().update(packet, sampleAt, BLOCK, mask, 0);
    }

    @Override
    public Cipher aead(byte[] nonce) throws GeneralSecurityException {
        if (gcm == null) {
            gcm = Cipher.getInstance("AES/GCM/NoPadding");
        }
        gcm.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(Header.TAG_BYTES * Byte.SIZE, nonce));
        return gcm;
    }

    @Override
    public void beginKeyStream(byte[] nonce) {
        for (int at = 0; at < counters.length; at += BLOCK) {
            BigEndian.putInt(counters, at, BigEndian.intAt(nonce, 0));
            BigEndian.putLong(counters, at + Integer.BYTES, BigEndian.longAt(nonce, Integer.BYTES));
        }
    }

    @Override
    public int decrypt(byte[] packet, int payloadAt, int payloadLength, int from, int to, byte[] plain)
            throws GeneralSecurityException {
        int start = from & -BLOCK;
        int end = start;
        for (; end < to; end += counters.length) {
            BigEndian.putInt(counters, NONCE_BYTES, FIRST_COUNTER + end / BLOCK);
            BigEndian.putInt(counters, BLOCK + NONCE_BYTES, FIRST_COUNTER + end / BLOCK + 1);
            blocks().update(counters, 0, counters.length, plain, end);
        }
        end = Math.min(end, payloadLength);
        // The last word may reach into the packet's tag.
        for (int at = start; at < end; at += Long.BYTES) {
            BigEndian.putLong(plain, at, BigEndian.longAt(plain, at) ^ BigEndian.longAt(packet, payloadAt + at));
        }
        return end;
    }

    @Override
    public void wipe() throws GeneralSecurityException {
        key.destroy();
        Arrays.fill(counters, (byte) 0);
        if (blocks != null) {
            blocks.init(Cipher.ENCRYPT_MODE, key);
        }
        if (gcm != null) {
            aead(new byte[NONCE_BYTES]);
        }
    }

    @SuppressWarnings("InsecureCryptoUsage") // Header protection and GCM's key stream are made of single blocks.
    private Cipher blocks() throws GeneralSecurityException {
        if (blocks == null) {
            Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key);
            blocks = cipher;
        }
        return blocks;
    }
}
