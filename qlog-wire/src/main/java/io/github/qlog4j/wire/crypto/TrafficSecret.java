package io.github.qlog4j.wire.crypto;

import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.QuicVersion;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A secret of one sender, with the keys that come from it. They are derived for the first packet. Where the cipher
 * suite is not known, as for 0-RTT, each that fits the secret's length is tried until one verifies a packet.
 */
public final class TrafficSecret {
    private final byte[] secret;
    private final List<KeyPhases> candidates = new ArrayList<>(1);
    private @Nullable QuicVersion derivedFor;
    private @Nullable KeyPhases proven;

    /** Takes over the array. */
    public TrafficSecret(byte[] secret) {
        this.secret = secret;
    }

    /** The secret of Initial packets, which anyone can work out from the connection ID that the client chose. */
    public static TrafficSecret initial(QuicVersion version, ConnectionId id, boolean ofClient)
            throws GeneralSecurityException {
        CipherSuite suite = CipherSuite.AES_128_GCM_SHA256;
        byte[] common = new Hkdf(suite, version.initialSalt()).extract(id.toArray());
        return new TrafficSecret(
                new Hkdf(suite, common).expand(ofClient ? "client in" : "server in", suite.secretBytes));
    }

    /**
     * Decrypts the packet that the opener holds.
     *
     * @param largest the largest packet number so far
     * @param own whether this process made the packet, so that it needs no proof once the keys have had theirs
     * @return false if it fails authentication
     */
    public boolean open(
            PacketOpener packet, QuicVersion version, @Nullable CipherSuite suite, long largest, boolean own)
            throws GeneralSecurityException {
        if (proven != null) {
            return proven.open(packet, largest, own);
        }
        if (version != derivedFor) {
            derive(version, suite);
        }
        for (KeyPhases candidate : candidates) {
            if (candidate.open(packet, largest, false)) {
                proven = candidate;
                return true;
            }
        }
        return false;
    }

    /** Whether it has verified a packet. */
    public boolean isProven() {
        return proven != null;
    }

    /** How often the sender has updated its keys. */
    public long updates() {
        return proven == null ? 0 : proven.updates();
    }

    /** The secret of the present key phase. It is not a copy. */
    public byte[] present() {
        return proven == null ? secret : proven.secret();
    }

    /** Frees the keys of a secret that is unlikely to be used again. */
    public void dropKeys() throws GeneralSecurityException {
        proven = null;
        derivedFor = null;
        for (KeyPhases candidate : candidates) {
            candidate.wipe();
        }
        candidates.clear();
    }

    public void wipe() throws GeneralSecurityException {
        Arrays.fill(secret, (byte) 0);
        dropKeys();
    }

    private void derive(QuicVersion version, @Nullable CipherSuite known) throws GeneralSecurityException {
        dropKeys();
        for (CipherSuite suite : CipherSuite.values()) {
            if (suite.secretBytes == secret.length && (known == null || known == suite)) {
                candidates.add(new KeyPhases(PacketKeys.of(suite, version, secret)));
            }
        }
        derivedFor = version;
    }
}
