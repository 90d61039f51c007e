package io.github.qlog4j.wire;

import io.github.qlog4j.wire.packet.FrameReader;

/**
 * Hears how the peer's first unidirectional streams begin, which is where protocols on top of QUIC put their settings.
 * The parts come as their packets do: in any order, and perhaps twice.
 */
public interface StreamStartListener {
    /** No part goes beyond this offset. */
    int MAX_BYTES = FrameReader.STREAM_START_BYTES;

    /** The array is not to be kept. */
    void onStreamStart(long streamId, int offset, byte[] bytes, int at, int length);
}
