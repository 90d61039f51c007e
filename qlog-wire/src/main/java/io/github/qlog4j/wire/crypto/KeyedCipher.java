package io.github.qlog4j.wire.crypto;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;

/** One key of a suite. Each of the JDK's ciphers for it is made when it is first needed, as it takes about 1 kB. */
interface KeyedCipher {
    int NONCE_BYTES = 12;

    /** How far {@link #decrypt} may write beyond what it is asked for. */
    int SLACK_BYTES = 64;

    /** Writes the mask of header protection, with up to 16 bytes. */
    void mask(byte[] packet, int sampleAt, byte[] mask) throws GeneralSecurityException;

    /** The AEAD, ready to verify and decrypt one packet. */
    Cipher aead(byte[] nonce) throws GeneralSecurityException;

    /** Begins a packet for {@link #decrypt}. */
    void beginKeyStream(byte[] nonce) throws GeneralSecurityException;

    /**
     * Decrypts part of a payload without verifying it. Places count from the payload's start, also in {@code plain}.
     *
     * @return up to where it decrypted, which is at least {@code to}
     */
    int decrypt(byte[] packet, int payloadAt, int payloadLength, int from, int to, byte[] plain)
            throws GeneralSecurityException;

    /** Overwrites the key, here and in the JDK's ciphers. */
    void wipe() throws GeneralSecurityException;
}
