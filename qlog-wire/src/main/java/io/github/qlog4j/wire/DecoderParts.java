package io.github.qlog4j.wire;

import io.github.qlog4j.wire.crypto.PacketOpener;
import io.github.qlog4j.wire.packet.FrameReader;
import io.github.qlog4j.wire.packet.Header;
import org.jspecify.annotations.Nullable;

/** What all connections of one decoder share, so that none needs buffers of its own. */
final class DecoderParts {
    final Routes routes = new Routes();
    final Header header = new Header();
    final PacketOpener opener = new PacketOpener(header);
    final FrameReader frames = new FrameReader();

    /** All the secrets that there will be, for a capture. Null for a socket, whose secrets come as they are made. */
    final @Nullable KeyLog keyLog;

    DecoderParts(@Nullable KeyLog keyLog) {
        this.keyLog = keyLog;
    }

    boolean isCapture() {
        return keyLog != null;
    }
}
