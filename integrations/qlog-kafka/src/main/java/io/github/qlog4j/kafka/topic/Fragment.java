package io.github.qlog4j.kafka.topic;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.writer.option.Codec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One record: a part of a piece's body, and mostly all of it. The body is the trace's header, unless the piece is the
 * first, and then the piece's bytes. docs/fleet.md specifies the format, and a change to it needs a new version.
 *
 * <pre>
 * | "qlog" | version: 1 | flags: 1 | codec: 1 | name length: 1 | index: 8 | events before: 8 | events: 4 |
 * | header length: 4 | body length: 4 | start: 4 | name | bytes of the body from start on |
 * </pre>
 */
public record Fragment(UUID trace, PieceLabel piece, int headerLength, int bodyLength, int start, ByteBuffer bytes) {
    /** For a body, and for a piece when it is unpacked. The writer's largest is about half of it. */
    public static final int MAX_PIECE_BYTES = 32 << 20;

    /** Half of what a broker takes by default. */
    private static final int MAX_BYTES = 512 << 10;

    private static final int KEY_BYTES = 16;
    private static final int FIXED_BYTES = 40;
    private static final int MAGIC = 0x716c6f67;
    private static final byte VERSION = 1;
    private static final int LAST = 1;
    private static final List<Codec> CODECS = List.of(Codec.NONE, Codec.GZIP, Codec.BROTLI, Codec.ZSTD);

    public boolean beginsTrace() {
        return piece.index() == 0 && start == 0;
    }

    public boolean endsPiece() {
        return start + bytes.remaining() == bodyLength;
    }

    public boolean endsTrace() {
        return piece.last() && endsPiece();
    }

    public static byte[] key(UUID trace) {
        return ByteBuffer.allocate(KEY_BYTES)
                .putLong(trace.getMostSignificantBits())
                .putLong(trace.getLeastSignificantBits())
                .array();
    }

    /** The values of a piece's records. It uses up both buffers. */
    public static List<byte[]> values(PieceLabel piece, ByteBuffer header, ByteBuffer bytes) {
        byte[] name = piece.fileName().getBytes(StandardCharsets.US_ASCII);
        int headerLength = header.remaining();
        int bodyLength = headerLength + bytes.remaining();
        List<byte[]> values = new ArrayList<>(1);
        for (int start = 0; start == 0 || start < bodyLength; start += MAX_BYTES) {
            ByteBuffer value = ByteBuffer.allocate(FIXED_BYTES + name.length + Math.min(MAX_BYTES, bodyLength - start))
                    .putInt(MAGIC)
                    .put(VERSION)
                    .put((byte) (piece.last() ? LAST : 0))
                    .put((byte) CODECS.indexOf(piece.codec()))
                    .put((byte) name.length)
                    .putLong(piece.index())
                    .putLong(piece.eventsBefore())
                    .putInt(piece.events())
                    .putInt(headerLength)
                    .putInt(bodyLength)
                    .putInt(start)
                    .put(name);
            fill(value, header);
            fill(value, bytes);
            values.add(value.array());
        }
        return values;
    }

    /** Checks all that can be checked without unpacking. No text of the record reaches a message. */
    public static Fragment parse(byte @Nullable [] key, byte @Nullable [] value) throws BadRecordException {
        if (value == null
                || value.length <= Integer.BYTES
                || ByteBuffer.wrap(value).getInt() != MAGIC) {
            throw new BadRecordException("it is not from a qlog4j agent");
        }
        ByteBuffer in = ByteBuffer.wrap(value).position(Integer.BYTES);
        int version = Byte.toUnsignedInt(in.get());
        require(version == VERSION, "its format is of another version, which needs a newer collector");
        if (key == null || key.length != KEY_BYTES || value.length < FIXED_BYTES) {
            throw new BadRecordException("its key or value has a wrong length");
        }
        boolean last = (in.get() & LAST) != 0;
        int codec = Byte.toUnsignedInt(in.get());
        int nameLength = Byte.toUnsignedInt(in.get());
        long index = in.getLong();
        long eventsBefore = in.getLong();
        int events = in.getInt();
        int headerLength = in.getInt();
        int bodyLength = in.getInt();
        int start = in.getInt();
        int length = in.remaining() - nameLength;
        require(codec < CODECS.size(), "its codec is unknown");
        require(
                (index | eventsBefore | events | headerLength | start | length) >= 0
                        && Math.max(index, eventsBefore) < 1L << 53
                        && bodyLength <= MAX_PIECE_BYTES
                        && headerLength <= bodyLength
                        && (long) start + length <= bodyLength,
                "one of its numbers is out of range");
        String name = new String(value, FIXED_BYTES, nameLength, StandardCharsets.ISO_8859_1);
        require(FileNames.isFinished(name), "its file name is not one that an agent gives");
        ByteBuffer id = ByteBuffer.wrap(key);
        return new Fragment(
                new UUID(id.getLong(), id.getLong()),
                new PieceLabel(name, index, last, CODECS.get(codec), eventsBefore, events),
                headerLength,
                bodyLength,
                start,
                in.slice(FIXED_BYTES + nameLength, length));
    }

    private static void fill(ByteBuffer value, ByteBuffer from) {
        int length = Math.min(value.remaining(), from.remaining());
        value.put(from.slice(from.position(), length));
        from.position(from.position() + length);
    }

    private static void require(boolean holds, String otherwise) throws BadRecordException {
        if (!holds) {
            throw new BadRecordException(otherwise);
        }
    }
}
