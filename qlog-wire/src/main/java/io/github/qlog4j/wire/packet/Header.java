package io.github.qlog4j.wire.packet;

import io.github.qlog4j.api.quic.PacketType;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The unprotected part of a packet's header, as places in its datagram. One object is read into again and again. */
public final class Header {
    /** The size of an AEAD's tag, of the sample for header protection, and of a stateless reset token. */
    public static final int TAG_BYTES = 16;

    public static final int MAX_NUMBER_BYTES = 4;

    /** Where a long header has the length of its destination connection ID. */
    public static final int LONG_DCID_LENGTH_AT = 5;

    private final ByteCursor cursor = new ByteCursor();

    public byte[] bytes = new byte[0];
    public int start;
    public int end;
    public PacketType type = PacketType.UNKNOWN;

    /** Whether the fields for both connection IDs are set, which they may be also in a malformed long header. */
    public boolean hasIds;

    public int versionNumber;

    /** Null in a short header, and for a version that cannot be read. */
    public @Nullable QuicVersion version;

    public int dcidAt;
    public int dcidLength;
    public int scidAt;
    public int scidLength;
    public int tokenAt;
    public int tokenLength;

    /** Where the packet number begins, or the list of a Version Negotiation packet. */
    public int numberAt;

    public static boolean isLong(byte firstByte) {
        return firstByte < 0;
    }

    /** Reads the packet that begins at {@code from}, and says whether it is well-formed. */
    public boolean readLong(byte[] datagram, int from, int to) {
        begin(datagram, from, to, PacketType.UNKNOWN);
        int first = cursor.reset(datagram, from, to).u8();
        versionNumber = (int) cursor.number(Integer.BYTES);
        dcidLength = cursor.u8();
        dcidAt = cursor.take(dcidLength);
        scidLength = cursor.u8();
        scidAt = cursor.take(scidLength);
        if (cursor.hasFailed() || Math.max(dcidLength, scidLength) > ConnectionId.MAX_LENGTH) {
            return false;
        }
        hasIds = true;
        version = QuicVersion.of(versionNumber);
        numberAt = cursor.position();
        if (versionNumber == 0) {
            type = PacketType.VERSION_NEGOTIATION;
            return cursor.remaining() > 0 && cursor.remaining() % Integer.BYTES == 0;
        }
        if (version == null) {
            return true;
        }
        type = version.longHeaderType(first);
        return type == PacketType.RETRY ? readToken(cursor.remaining() - TAG_BYTES) && tokenLength > 0 : readLengths();
    }

    /** Reads a packet with a short header, which does not tell the length of its connection ID. */
    public boolean readShort(byte[] datagram, int from, int to, int idLength) {
        begin(datagram, from, to, PacketType.ONE_RTT);
        dcidAt = from + 1;
        dcidLength = idLength;
        numberAt = dcidAt + idLength;
        return hasSample();
    }

    /** Takes bytes whose header cannot be read as one packet of this type. */
    public void begin(byte[] datagram, int from, int to, PacketType packetType) {
        bytes = datagram;
        start = from;
        end = to;
        type = packetType;
        hasIds = false;
        version = null;
        tokenLength = 0;
    }

    public int size() {
        return end - start;
    }

    public ConnectionId dcid() {
        return ConnectionId.of(bytes, dcidAt, dcidLength);
    }

    public ConnectionId scid() {
        return ConnectionId.of(bytes, scidAt, scidLength);
    }

    /** The list of a Version Negotiation packet. */
    public IntStream offeredVersions() {
        return IntStream.iterate(numberAt, at -> at < end, at -> at + Integer.BYTES)
                .map(ByteBuffer.wrap(bytes)::getInt);
    }

    /** Whether it could be a client's first packet. */
    public boolean mayOpenConnection() {
        return hasIds && (type == PacketType.INITIAL || type == PacketType.UNKNOWN);
    }

    private boolean readLengths() {
        if (type == PacketType.INITIAL && !readToken(cursor.varint())) {
            return false;
        }
        long length = cursor.varint();
        numberAt = cursor.take(length);
        end = cursor.position();
        return !cursor.hasFailed() && hasSample();
    }

    private boolean readToken(long length) {
        tokenAt = cursor.take(Math.max(0, length));
        tokenLength = cursor.hasFailed() ? 0 : cursor.position() - tokenAt;
        return !cursor.hasFailed();
    }

    private boolean hasSample() {
        return end - numberAt >= MAX_NUMBER_BYTES + TAG_BYTES;
    }
}
