package io.github.qlog4j.wire.packet;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicFrames;
import io.github.qlog4j.api.quic.StreamType;
import org.jspecify.annotations.Nullable;

/**
 * Reads the frames of a packet. It goes through them once for the packet's event, and again for a {@link FrameListener}
 * if there is something to tell, so that the packet stands in the trace before what it causes. It allocates nothing.
 */
public final class FrameReader {
    /** How much of a stream's start a listener hears of. */
    public static final int STREAM_START_BYTES = 256;

    /** Each end has eight unidirectional streams below this ID. */
    private static final int FIRST_LATER_STREAM = 32;

    private static final int UNIDIRECTIONAL = 2;

    private static final QuicFrames<?> NO_EVENT =
            Qlog.disabled().openTrace(null, VantagePoint.SERVER).quic().packetSent(PacketType.UNKNOWN);

    private static final int PADDING = 0x00;
    private static final int PING = 0x01;
    private static final int ACK = 0x02;
    private static final int ACK_WITH_ECN = 0x03;
    private static final int RESET_STREAM = 0x04;
    private static final int STOP_SENDING = 0x05;
    private static final int CRYPTO = 0x06;
    private static final int NEW_TOKEN = 0x07;
    private static final int STREAM = 0x08;
    private static final int MAX_DATA = 0x10;
    private static final int MAX_STREAM_DATA = 0x11;
    private static final int MAX_STREAMS_BIDI = 0x12;
    private static final int MAX_STREAMS_UNI = 0x13;
    private static final int DATA_BLOCKED = 0x14;
    private static final int STREAM_DATA_BLOCKED = 0x15;
    private static final int STREAMS_BLOCKED_BIDI = 0x16;
    private static final int STREAMS_BLOCKED_UNI = 0x17;
    private static final int NEW_CONNECTION_ID = 0x18;
    private static final int RETIRE_CONNECTION_ID = 0x19;
    private static final int PATH_CHALLENGE = 0x1a;
    private static final int PATH_RESPONSE = 0x1b;
    private static final int TRANSPORT_CLOSE = 0x1c;
    private static final int APPLICATION_CLOSE = 0x1d;
    private static final int HANDSHAKE_DONE = 0x1e;
    private static final int IMMEDIATE_ACK = 0x1f;
    private static final int RESET_STREAM_AT = 0x24;
    private static final int DATAGRAM = 0x30;
    private static final int DATAGRAM_WITH_LENGTH = 0x31;
    private static final int ACK_FREQUENCY = 0xaf;

    private static final int STREAM_FIN = 1;
    private static final int STREAM_LENGTH = 2;
    private static final int STREAM_OFFSET = 4;
    private static final int PATH_DATA_BYTES = 8;

    // Sets of frame types, with a bit for each. The last bit stands for all the types from there on.
    private static final long ACKS = 1L << ACK | 1L << ACK_WITH_ECN;
    private static final long CLOSES = 1L << TRANSPORT_CLOSE | 1L << APPLICATION_CLOSE;
    private static final long PROBING =
            1L << PADDING | 1L << NEW_CONNECTION_ID | 1L << PATH_CHALLENGE | 1L << PATH_RESPONSE;
    private static final long CHANGING_STATE =
            CLOSES | 1L << CRYPTO | 1L << NEW_CONNECTION_ID | 1L << RETIRE_CONNECTION_ID | 1L << HANDSHAKE_DONE;

    private final AckFrame ack = new AckFrame();
    private long typesSeen;
    private boolean hasMalformedFrame;
    private boolean hasStreamStart;

    /** Adds the frames to an event. One that is unknown or malformed is the last, since nothing tells where it ends. */
    public void describe(ByteCursor payload, int ackDelayExponent, QuicFrames<?> event) {
        typesSeen = 0;
        hasMalformedFrame = false;
        hasStreamStart = false;
        readAll(payload, ackDelayExponent, event, null);
    }

    public void tell(ByteCursor payload, int ackDelayExponent, FrameListener listener) {
        readAll(payload, ackDelayExponent, NO_EVENT, listener);
    }

    public boolean isAckEliciting() {
        return (typesSeen & ~(ACKS | CLOSES | 1L << PADDING)) != 0;
    }

    public boolean countsAsInFlight() {
        return (typesSeen & ~(ACKS | CLOSES)) != 0;
    }

    public boolean isProbing() {
        return (typesSeen & ~PROBING) == 0;
    }

    public boolean hasMalformedFrame() {
        return hasMalformedFrame;
    }

    /** Whether it has ACKs or a stream's start, which matter only if the peer sent them. */
    public boolean hasNewsIfReceived() {
        return (typesSeen & ACKS) != 0 || hasStreamStart;
    }

    /** Whether a listener must hear of it, whoever sent it. */
    public boolean changesState() {
        return (typesSeen & CHANGING_STATE) != 0;
    }

    private void readAll(ByteCursor in, int ackDelayExponent, QuicFrames<?> event, @Nullable FrameListener listener) {
        while (in.remaining() > 0) {
            int size = in.remaining();
            long type = in.varint();
            typesSeen |= 1L << Math.min(type, Long.SIZE - 1);
            if (!in.hasFailed()) {
                if ((type & ~7) == STREAM) {
                    readStream(in, (int) type, event, listener);
                } else if (type == ACK || type == ACK_WITH_ECN) {
                    readAck(in, type == ACK_WITH_ECN, ackDelayExponent, event, listener);
                } else {
                    readOther(in, type, size, event, listener);
                }
            }
            if (in.hasFailed()) {
                event.unknownFrame(type);
                event.frameRawLength(size);
                hasMalformedFrame = true;
            }
        }
    }

    private void readStream(ByteCursor in, int type, QuicFrames<?> event, @Nullable FrameListener listener) {
        long id = in.varint();
        long offset = (type & STREAM_OFFSET) == 0 ? 0 : in.varint();
        long length = (type & STREAM_LENGTH) == 0 ? in.remaining() : in.varint();
        boolean isStart = (id & UNIDIRECTIONAL) != 0 && id < FIRST_LATER_STREAM && offset < STREAM_START_BYTES;
        hasStreamStart |= isStart;
        if (isStart && listener != null && length <= in.remaining()) {
            int told = (int) Math.min(length, STREAM_START_BYTES - offset);
            listener.onStreamStart(id, (int) offset, in.array(), in.take(told), told);
            in.skip(length - told);
            return;
        }
        in.skip(length);
        if (!in.hasFailed()) {
            event.streamFrame(id, offset, length, (type & STREAM_FIN) != 0);
        }
    }

    private void readAck(
            ByteCursor in, boolean withEcn, int exponent, QuicFrames<?> event, @Nullable FrameListener listener) {
        ack.read(in, exponent);
        long ect0 = withEcn ? in.varint() : 0;
        long ect1 = withEcn ? in.varint() : 0;
        long ce = withEcn ? in.varint() : 0;
        if (in.hasFailed()) {
            return;
        }
        if (listener != null) {
            listener.onAck(ack);
            return;
        }
        event.ackFrame();
        event.ackDelayNanos(ack.delayNanos());
        for (int range = ack.rangeCount() - 1; range >= 0; range--) {
            event.ackRange(ack.first(range), ack.last(range));
        }
        if (withEcn) {
            event.ackEct0(ect0);
            event.ackEct1(ect1);
            event.ackCe(ce);
        }
    }

    private static void readOther(
            ByteCursor in, long type, int size, QuicFrames<?> event, @Nullable FrameListener listener) {
        int known = (int) Math.min(type, Integer.MAX_VALUE);
        switch (known) {
            case PADDING -> event.paddingFrame(size - in.remaining() + in.skipZeros());
            case CRYPTO -> readCrypto(in, event, listener);
            case NEW_TOKEN -> readNewToken(in, event);
            case NEW_CONNECTION_ID -> readNewConnectionId(in, event, listener);
            case PATH_CHALLENGE, PATH_RESPONSE -> readPathFrame(in, known == PATH_CHALLENGE, event);
            case TRANSPORT_CLOSE, APPLICATION_CLOSE -> readClose(in, known == APPLICATION_CLOSE, event, listener);
            case DATAGRAM, DATAGRAM_WITH_LENGTH -> readDatagram(in, known == DATAGRAM_WITH_LENGTH, event);
            default -> {
                int count = numbersIn(known);
                if (count >= 0) {
                    readNumbers(in, known, count, event, listener);
                } else {
                    in.skip(in.remaining());
                    event.unknownFrame(type);
                    event.frameRawLength(size);
                }
            }
        }
    }

    /** How many varints make up a frame that has nothing else, or -1 for any other type. */
    private static int numbersIn(int type) {
        return switch (type) {
            case PING, HANDSHAKE_DONE, IMMEDIATE_ACK -> 0;
            case MAX_DATA, MAX_STREAMS_BIDI, MAX_STREAMS_UNI, RETIRE_CONNECTION_ID -> 1;
            case DATA_BLOCKED, STREAMS_BLOCKED_BIDI, STREAMS_BLOCKED_UNI -> 1;
            case STOP_SENDING, MAX_STREAM_DATA, STREAM_DATA_BLOCKED -> 2;
            case RESET_STREAM -> 3;
            case RESET_STREAM_AT, ACK_FREQUENCY -> 4;
            default -> -1;
        };
    }

    private static void readNumbers(
            ByteCursor in, int type, int count, QuicFrames<?> event, @Nullable FrameListener listener) {
        long first = count > 0 ? in.varint() : 0;
        long second = count > 1 ? in.varint() : 0;
        long third = count > 2 ? in.varint() : 0;
        long fourth = count > 3 ? in.varint() : 0;
        if (in.hasFailed()) {
            return;
        }
        switch (type) {
            case PING -> event.pingFrame();
            case HANDSHAKE_DONE -> event.handshakeDoneFrame();
            case MAX_DATA -> event.maxDataFrame(first);
            case MAX_STREAMS_BIDI -> event.maxStreamsFrame(StreamType.BIDIRECTIONAL, first);
            case MAX_STREAMS_UNI -> event.maxStreamsFrame(StreamType.UNIDIRECTIONAL, first);
            case RETIRE_CONNECTION_ID -> event.retireConnectionIdFrame(first);
            case DATA_BLOCKED -> event.dataBlockedFrame(first);
            case STREAMS_BLOCKED_BIDI -> event.streamsBlockedFrame(StreamType.BIDIRECTIONAL, first);
            case STREAMS_BLOCKED_UNI -> event.streamsBlockedFrame(StreamType.UNIDIRECTIONAL, first);
            case STOP_SENDING -> event.stopSendingFrame(first, second);
            case MAX_STREAM_DATA -> event.maxStreamDataFrame(first, second);
            case STREAM_DATA_BLOCKED -> event.streamDataBlockedFrame(first, second);
            case RESET_STREAM -> event.resetStreamFrame(first, second, third);
            case RESET_STREAM_AT -> event.resetStreamAtFrame(first, second, third, fourth);
            default -> event.unknownFrame(type);
        }
        if (listener != null && type == HANDSHAKE_DONE) {
            listener.onHandshakeDone();
        } else if (listener != null && type == RETIRE_CONNECTION_ID) {
            listener.onRetireConnectionId(first);
        }
    }

    private static void readCrypto(ByteCursor in, QuicFrames<?> event, @Nullable FrameListener listener) {
        long offset = in.varint();
        long length = in.varint();
        int at = in.take(length);
        if (!in.hasFailed()) {
            event.cryptoFrame(offset, length);
            if (listener != null) {
                listener.onCrypto(offset, in.array(), at, (int) length);
            }
        }
    }

    private static void readNewToken(ByteCursor in, QuicFrames<?> event) {
        long length = in.varint();
        int at = in.take(length);
        if (!in.hasFailed()) {
            event.newTokenFrame(length);
            event.frameToken(in.array(), at, (int) length);
        }
    }

    private static void readNewConnectionId(ByteCursor in, QuicFrames<?> event, @Nullable FrameListener listener) {
        long sequenceNumber = in.varint();
        long retirePriorTo = in.varint();
        int length = in.u8();
        int at = in.take(length + Header.TAG_BYTES);
        if (in.hasFailed() || length == 0 || length > ConnectionId.MAX_LENGTH) {
            in.fail();
            return;
        }
        event.newConnectionIdFrame(sequenceNumber, retirePriorTo, in.array(), at, length);
        event.frameConnectionIdLength(length);
        event.frameStatelessResetToken(in.array(), at + length, Header.TAG_BYTES);
        if (listener != null) {
            listener.onNewConnectionId(sequenceNumber, in.array(), at, length);
        }
    }

    private static void readPathFrame(ByteCursor in, boolean challenge, QuicFrames<?> event) {
        int at = in.take(PATH_DATA_BYTES);
        if (in.hasFailed()) {
            return;
        }
        if (challenge) {
            event.pathChallengeFrame();
        } else {
            event.pathResponseFrame();
        }
        event.framePathData(in.array(), at, PATH_DATA_BYTES);
    }

    private static void readClose(
            ByteCursor in, boolean application, QuicFrames<?> event, @Nullable FrameListener listener) {
        long code = in.varint();
        long causingFrame = application ? 0 : in.varint();
        long length = in.varint();
        int at = in.take(length);
        if (in.hasFailed()) {
            return;
        }
        if (application) {
            event.applicationCloseFrame(code);
        } else {
            event.connectionCloseFrame(code);
        }
        if (causingFrame != 0) {
            event.frameTriggerFrameType(causingFrame);
        }
        if (length > 0) {
            event.frameReason(in.array(), at, (int) length);
        }
        if (listener != null) {
            listener.onClose(application, code, in.array(), at, (int) length);
        }
    }

    private static void readDatagram(ByteCursor in, boolean withLength, QuicFrames<?> event) {
        long length = withLength ? in.varint() : in.remaining();
        in.skip(length);
        if (!in.hasFailed()) {
            event.datagramFrame(length);
        }
    }
}
