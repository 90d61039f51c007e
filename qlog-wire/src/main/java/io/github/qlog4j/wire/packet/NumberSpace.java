package io.github.qlog4j.wire.packet;

import io.github.qlog4j.api.quic.PacketType;

/** The three packet number spaces, as indexes. */
public final class NumberSpace {
    public static final int INITIAL = 0;
    public static final int HANDSHAKE = 1;
    public static final int APPLICATION = 2;
    public static final int COUNT = 3;

    private NumberSpace() {}

    public static int of(PacketType type) {
        return type == PacketType.INITIAL ? INITIAL : type == PacketType.HANDSHAKE ? HANDSHAKE : APPLICATION;
    }
}
