package io.github.qlog4j.wire.crypto;

import io.github.qlog4j.wire.packet.ByteCursor;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import io.github.qlog4j.wire.packet.QuicVersion;
import io.github.qlog4j.wire.packet.SeenNumbers;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Objects;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/**
 * Removes the protection of the packet that a {@link Header} describes, into buffers of its own, so the datagram stays
 * as it is. All connections of a thread share one.
 */
public final class PacketOpener implements ByteCursor.Decryption {
    private static final int LONG_PROTECTED_BITS = 0x0f;
    private static final int SHORT_PROTECTED_BITS = 0x1f;
    private static final int KEY_PHASE_SHIFT = 2;

    private final Header header;
    private final byte[] mask = new byte[Header.TAG_BYTES];
    private final byte[] nonce = new byte[KeyedCipher.NONCE_BYTES];
    private final ByteCursor cursor = new ByteCursor();
    private byte[] plain = new byte[0];
    private byte firstByte;
    private long number;
    private int payloadAt;
    private int payloadLength;

    /** The cipher of a trusted packet, whose payload is decrypted as it is read. */
    private @Nullable KeyedCipher keyStream;

    public PacketOpener(Header header) {
        this.header = header;
    }

    public long number() {
        return number;
    }

    /** The frames of the packet that was opened last, from their start. */
    public ByteCursor payload() {
        return cursor.reset(plain, 0, payloadLength, keyStream == null ? null : this);
    }

    /** Whether a Retry packet has the integrity tag for an Initial packet with this connection ID. */
    public boolean isAuthenticRetry(QuicVersion version, ConnectionId odcid) throws GeneralSecurityException {
        int tagAt = header.end - Header.TAG_BYTES;
        Cipher aead = new AesCipher(version.retryKey()).aead(version.retryNonce());
        aead.updateAAD(new byte[] {(byte) odcid.length()});
        aead.updateAAD(odcid.toArray());
        aead.updateAAD(header.bytes, header.start, tagAt - header.start);
        return finish(aead, tagAt);
    }

    /** Overwrites the last packet, which may hold tokens or a user's data. */
    public void wipe() {
        Arrays.fill(plain, (byte) 0);
        Arrays.fill(nonce, (byte) 0);
        keyStream = null;
    }

    @Override
    public int decrypt(int from, int to) {
        try {
            return Objects.requireNonNull(keyStream).decrypt(header.bytes, payloadAt, payloadLength, from, to, plain);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    void unmask(KeyedCipher cipher, long largest) throws GeneralSecurityException {
        byte[] bytes = header.bytes;
        cipher.mask(bytes, header.numberAt + Header.MAX_NUMBER_BYTES, mask);
        int protectedBits = Header.isLong(bytes[header.start]) ? LONG_PROTECTED_BITS : SHORT_PROTECTED_BITS;
        firstByte = (byte) (bytes[header.start] ^ (mask[0] & protectedBits));
        int length = (firstByte & 3) + 1;
        long truncated = 0;
        for (int i = 0; i < length; i++) {
            truncated = truncated << Byte.SIZE | ((bytes[header.numberAt + i] ^ mask[1 + i]) & 0xff);
        }
        number = SeenNumbers.expand(truncated, length, largest);
        payloadAt = header.numberAt + length;
        payloadLength = header.end - Header.TAG_BYTES - payloadAt;
        if (plain.length < header.size() + KeyedCipher.SLACK_BYTES) {
            plain = new byte[header.size() + KeyedCipher.SLACK_BYTES];
        }
    }

    int keyPhaseBit() {
        return Header.isLong(firstByte) ? 0 : firstByte >> KEY_PHASE_SHIFT & 1;
    }

    boolean verify(PacketKeys keys) throws GeneralSecurityException {
        keyStream = null;
        keys.makeNonce(number, nonce);
        int headerLength = payloadAt - header.start;
        System.arraycopy(header.bytes, header.start, plain, 0, headerLength);
        plain[0] = firstByte;
        for (int at = header.numberAt; at < payloadAt; at++) {
            plain[at - header.start] ^= mask[1 + at - header.numberAt];
        }
        Cipher aead = keys.payload.aead(nonce);
        aead.updateAAD(plain, 0, headerLength);
        return finish(aead, payloadAt);
    }

    /** Takes the packet as authentic, so it returns true. */
    boolean trust(PacketKeys keys) throws GeneralSecurityException {
        keys.makeNonce(number, nonce);
        keys.payload.beginKeyStream(nonce);
        keyStream = keys.payload;
        return true;
    }

    private boolean finish(Cipher aead, int from) throws GeneralSecurityException {
        try {
            aead.doFinal(header.bytes, from, header.end - from, plain, 0);
            return true;
        } catch (BadPaddingException wrongTag) {
            return false;
        }
    }
}
