package io.github.qlog4j.wire.crypto;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of one sender through its key updates: the present ones, and those for late packets of the phase before. */
final class KeyPhases {
    private PacketKeys current;
    private @Nullable PacketKeys previous;
    private @Nullable PacketKeys next;
    private long updates;
    private long firstNumberOfPhase;

    KeyPhases(PacketKeys first) {
        current = first;
    }

    long updates() {
        return updates;
    }

    byte[] secret() {
        return current.secret;
    }

    /** Only a packet that the next keys verify is a key update. */
    boolean open(PacketOpener packet, long largest, boolean own) throws GeneralSecurityException {
        packet.unmask(current.header, largest);
        if (packet.keyPhaseBit() == (updates & 1)) {
            // A stack may skip a number to catch a peer that acknowledges blindly. More is a sign of another's packet.
            long step = packet.number() - largest;
            return (own && (step == 1 || step == 2)) ? packet.trust(current) : packet.verify(current);
        }
        if (previous != null && packet.number() < firstNumberOfPhase) {
            return packet.verify(previous);
        }
        PacketKeys updated = next == null ? current.next() : next;
        next = updated;
        if (!packet.verify(updated)) {
            return false;
        }
        if (previous != null) {
            previous.wipePayloadKeys();
        }
        previous = current;
        current = updated;
        next = null;
        updates++;
        firstNumberOfPhase = packet.number();
        return true;
    }

    void wipe() throws GeneralSecurityException {
        current.header.wipe();
        for (PacketKeys keys : Arrays.asList(current, previous, next)) {
            if (keys != null) {
                keys.wipePayloadKeys();
            }
        }
    }
}
