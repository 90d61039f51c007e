package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Word;

/** The type of an HTTP/3 frame, and the fields of {@link Http3Frame} that it needs. */
public enum Http3FrameType {
    /** A DATA frame. */
    DATA,
    /** A HEADERS frame: add each {@code header}. */
    HEADERS,
    /** A CANCEL_PUSH frame: set {@code pushId}. */
    CANCEL_PUSH,
    /** A SETTINGS frame: add each {@code setting}. */
    SETTINGS,
    /** A PUSH_PROMISE frame: set {@code pushId} and add each {@code header}. */
    PUSH_PROMISE,
    /** A GOAWAY frame: set {@code goawayId}. */
    GOAWAY,
    /** A MAX_PUSH_ID frame: set {@code pushId}. */
    MAX_PUSH_ID,
    /** A PRIORITY_UPDATE frame: set {@code priorityFieldValue}, and {@code prioritizedStreamId} or {@code pushId}. */
    @Word(in = "draft-13")
    PRIORITY_UPDATE,
    /** An ORIGIN frame: add each {@code originEntry}. */
    @Word(in = "draft-13")
    ORIGIN,
    /** A type reserved for greasing: set {@code frameTypeBytes}. */
    RESERVED,
    /** Any other type: set {@code frameTypeBytes}. */
    UNKNOWN
}
