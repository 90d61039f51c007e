package io.github.qlog4j.kwik.connection;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.qlog4j.api.quic.QuicFrames;
import io.github.qlog4j.api.quic.StreamType;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.kwik.core.frame.AckFrame;
import tech.kwik.core.frame.ConnectionCloseFrame;
import tech.kwik.core.frame.CryptoFrame;
import tech.kwik.core.frame.DataBlockedFrame;
import tech.kwik.core.frame.DatagramFrame;
import tech.kwik.core.frame.HandshakeDoneFrame;
import tech.kwik.core.frame.MaxDataFrame;
import tech.kwik.core.frame.MaxStreamDataFrame;
import tech.kwik.core.frame.MaxStreamsFrame;
import tech.kwik.core.frame.NewConnectionIdFrame;
import tech.kwik.core.frame.NewTokenFrame;
import tech.kwik.core.frame.Padding;
import tech.kwik.core.frame.PathChallengeFrame;
import tech.kwik.core.frame.PathResponseFrame;
import tech.kwik.core.frame.PingFrame;
import tech.kwik.core.frame.QuicFrame;
import tech.kwik.core.frame.Range;
import tech.kwik.core.frame.ResetStreamFrame;
import tech.kwik.core.frame.RetireConnectionIdFrame;
import tech.kwik.core.frame.StopSendingFrame;
import tech.kwik.core.frame.StreamDataBlockedFrame;
import tech.kwik.core.frame.StreamFrame;
import tech.kwik.core.frame.StreamsBlockedFrame;

/** Adds Kwik's frames to an event. Lists are read by index, which needs no iterator. */
final class KwikFrames {
    private static final int APPLICATION_CLOSE = 0x1d;

    private KwikFrames() {}

    static void addAll(QuicFrames<?> event, List<QuicFrame> frames) {
        for (int i = 0; i < frames.size(); i++) {
            QuicFrame frame = frames.get(i);
            if (frame instanceof StreamFrame stream) {
                event.streamFrame(stream.getStreamId(), stream.getOffset(), stream.getLength(), stream.isFinal());
            } else if (frame instanceof AckFrame ack) {
                addAck(event, ack);
            } else if (!addFlowControl(event, frame)) {
                addOther(event, frame);
            }
        }
    }

    static boolean isApplicationClose(ConnectionCloseFrame frame) {
        return frame.getFrameType() == APPLICATION_CLOSE;
    }

    static @Nullable String reasonOf(ConnectionCloseFrame frame) {
        String reason = frame.getReasonPhrase();
        return reason == null || reason.isEmpty() ? null : reason;
    }

    private static void addAck(QuicFrames<?> event, AckFrame ack) {
        event.ackFrame();
        event.ackDelayNanos(MILLISECONDS.toNanos(ack.getAckDelay()));
        List<Range> descending = ack.getAcknowledgedRanges();
        for (int i = descending.size() - 1; i >= 0; i--) {
            Range range = descending.get(i);
            event.ackRange(range.getSmallest(), range.getLargest());
        }
    }

    private static boolean addFlowControl(QuicFrames<?> event, QuicFrame frame) {
        if (frame instanceof MaxStreamDataFrame max) {
            event.maxStreamDataFrame(max.getStreamId(), max.getMaxData());
        } else if (frame instanceof MaxDataFrame max) {
            event.maxDataFrame(max.getMaxData());
        } else if (frame instanceof MaxStreamsFrame max) {
            event.maxStreamsFrame(streamType(max.isAppliesToBidirectional()), max.getMaxStreams());
        } else if (frame instanceof StreamDataBlockedFrame blocked) {
            event.streamDataBlockedFrame(blocked.getStreamId(), blocked.getStreamDataLimit());
        } else if (frame instanceof DataBlockedFrame blocked) {
            event.dataBlockedFrame(limitOf(blocked));
        } else if (frame instanceof StreamsBlockedFrame blocked) {
            event.streamsBlockedFrame(streamType(blocked.isBidirectional()), blocked.getStreamLimit());
        } else {
            return false;
        }
        return true;
    }

    private static void addOther(QuicFrames<?> event, QuicFrame frame) {
        if (frame instanceof Padding padding) {
            event.paddingFrame(padding.getLength());
        } else if (frame instanceof PingFrame) {
            event.pingFrame();
        } else if (frame instanceof CryptoFrame crypto) {
            event.cryptoFrame(crypto.getOffset(), crypto.getLength());
        } else if (frame instanceof DatagramFrame datagram) {
            event.datagramFrame(datagram.getData().length);
        } else if (frame instanceof ResetStreamFrame reset) {
            event.resetStreamFrame(reset.getStreamId(), reset.getErrorCode(), reset.getFinalSize());
        } else if (frame instanceof StopSendingFrame stop) {
            event.stopSendingFrame(stop.getStreamId(), stop.getErrorCode());
        } else if (frame instanceof NewConnectionIdFrame id) {
            event.newConnectionIdFrame(id.getSequenceNr(), id.getRetirePriorTo(), id.getConnectionId());
            event.frameStatelessResetToken(id.getStatelessResetToken());
        } else if (frame instanceof RetireConnectionIdFrame retire) {
            event.retireConnectionIdFrame(retire.getSequenceNr());
        } else if (frame instanceof NewTokenFrame token) {
            event.newTokenFrame(token.getToken().length);
            event.frameToken(token.getToken());
        } else if (frame instanceof PathChallengeFrame challenge) {
            event.pathChallengeFrame();
            event.framePathData(challenge.getData());
        } else if (frame instanceof PathResponseFrame response) {
            event.pathResponseFrame();
            event.framePathData(response.getData());
        } else if (frame instanceof HandshakeDoneFrame) {
            event.handshakeDoneFrame();
        } else if (frame instanceof ConnectionCloseFrame close) {
            addClose(event, close);
        } else {
            event.unknownFrame(varint(wireBytes(frame)));
        }
    }

    private static void addClose(QuicFrames<?> event, ConnectionCloseFrame close) {
        if (isApplicationClose(close)) {
            event.applicationCloseFrame(close.getErrorCode());
        } else {
            event.connectionCloseFrame(close.getErrorCode());
        }
        event.frameReason(reasonOf(close));
    }

    /** The frame has no accessor for its limit, which follows the type on the wire. */
    private static long limitOf(DataBlockedFrame frame) {
        return varint(wireBytes(frame).position(1));
    }

    private static ByteBuffer wireBytes(QuicFrame frame) {
        ByteBuffer bytes = ByteBuffer.allocate(frame.getFrameLength());
        frame.serialize(bytes);
        return bytes.flip();
    }

    private static long varint(ByteBuffer bytes) {
        int first = bytes.get() & 0xff;
        long value = first & 0x3f;
        for (int left = (1 << (first >> 6)) - 1; left > 0; left--) {
            value = value << 8 | (bytes.get() & 0xff);
        }
        return value;
    }

    private static StreamType streamType(boolean bidirectional) {
        return bidirectional ? StreamType.BIDIRECTIONAL : StreamType.UNIDIRECTIONAL;
    }
}
