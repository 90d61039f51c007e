package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.wire.StreamStartListener;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sees to it that the peer's HTTP/3 SETTINGS are logged once. A server in Reactor Netty never reads the peer's control
 * stream, and reading it for that server would change how it behaves. So there they are taken from the packets.
 */
final class PeerSettings implements StreamStartListener {
    private static final long CONTROL_STREAM = 0;
    private static final long SETTINGS_FRAME = 4;

    private final Trace trace;

    /** By stream ID. Null once the settings are logged. */
    private @Nullable Map<Long, StreamStart> starts = new HashMap<>();

    private boolean takesFromPackets;

    private static final class StreamStart {
        final byte[] bytes = new byte[MAX_BYTES];
        final BitSet known = new BitSet();
    }

    PeerSettings(Trace trace) {
        this.trace = trace;
    }

    @Override
    public void onStreamStart(long streamId, int offset, byte[] bytes, int at, int length) {
        if (starts != null) {
            StreamStart start = starts.computeIfAbsent(streamId, id -> new StreamStart());
            System.arraycopy(bytes, at, start.bytes, offset, length);
            start.known.set(offset, offset + length);
            logIfWhole();
        }
    }

    /** One of the peer's unidirectional streams will not be read unless the application asks. */
    void onUnreadStream() {
        takesFromPackets = true;
        logIfWhole();
    }

    /** For the frame as Netty has parsed it: says whether it is yet to be logged. */
    boolean takeTurn() {
        boolean isFirst = starts != null;
        starts = null;
        return isFirst || !takesFromPackets;
    }

    private void logIfWhole() {
        if (!takesFromPackets || starts == null) {
            return;
        }
        for (Map.Entry<Long, StreamStart> stream : starts.entrySet()) {
            StreamStart start = stream.getValue();
            Map<Long, Long> settings = parse(Unpooled.wrappedBuffer(start.bytes, 0, start.known.nextClearBit(0)));
            if (settings != null) {
                starts = null;
                Http3Frames.logParsedSettings(trace, stream.getKey(), settings.entrySet());
                return;
            }
        }
    }

    /** Null unless it is a control stream with a whole SETTINGS frame. */
    private static @Nullable Map<Long, Long> parse(ByteBuf stream) {
        if (Varints.read(stream) != CONTROL_STREAM || Varints.read(stream) != SETTINGS_FRAME) {
            return null;
        }
        long length = Varints.read(stream);
        if (length == Varints.INCOMPLETE || length > stream.readableBytes()) {
            return null;
        }
        Map<Long, Long> settings = new LinkedHashMap<>();
        for (ByteBuf frame = stream.readSlice((int) length); frame.isReadable(); ) {
            long id = Varints.read(frame);
            long value = Varints.read(frame);
            if (id == Varints.INCOMPLETE || value == Varints.INCOMPLETE) {
                return null;
            }
            settings.put(id, value);
        }
        return settings;
    }
}
