package io.github.qlog4j.wire.packet;

/** Hears of the frames that change what a decoder knows. The arrays are valid only during the call. */
public interface FrameListener {
    void onAck(AckFrame ack);

    void onCrypto(long offset, byte[] bytes, int at, int length);

    /** The reset token follows the ID in the array. */
    void onNewConnectionId(long sequenceNumber, byte[] bytes, int at, int length);

    void onRetireConnectionId(long sequenceNumber);

    void onClose(boolean application, long code, byte[] bytes, int reasonAt, int reasonLength);

    void onHandshakeDone();

    /** A part of the first bytes of one of the first unidirectional streams. */
    void onStreamStart(long streamId, int offset, byte[] bytes, int at, int length);
}
