package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP/3 and capsule events of a trace. Each method begins an event, which {@link EventBuilder#log()} ends. Safe
 * for use by any thread.
 */
public interface Http3Events {
    /** An endpoint's HTTP/3 settings are known. */
    @Event(value = "http3:parameters_set", schema03 = "http:parameters_set", importance = "base")
    Http3ParametersSet parametersSet();

    /** A client uses the server's settings from an earlier connection, for 0-RTT. */
    @Event(value = "http3:parameters_restored", schema03 = "http:parameters_restored", importance = "base")
    Http3ParametersRestored parametersRestored();

    /** A stream's type is known. */
    @Event(value = "http3:stream_type_set", schema03 = "http:stream_type_set", importance = "base")
    Http3StreamTypeSet streamTypeSet(
            @Field("required stream_id") long streamId,
            @Field("required stream_type") @Nullable Http3StreamType streamType);

    /** As {@link #streamTypeSet(long, Http3StreamType)}, with a value of your own. */
    Http3StreamTypeSet streamTypeSet(long streamId, @Nullable Name streamType);

    /** A request's or push's priority, a value such as {@code u=3, i}, has changed. */
    @Event(value = "http3:priority_updated", schema03 = Field.CUSTOM, importance = "base")
    Http3PriorityUpdated priorityUpdated(@Field("required new") @Nullable CharSequence newPriority);

    /** An HTTP/3 frame was made. */
    @Event(value = "http3:frame_created", schema03 = "http:frame_created", importance = "core")
    Http3FrameCreated frameCreated(
            @Field("required stream_id") long streamId,
            @Field("required frame_type in required frame") @Nullable Http3FrameType frameType);

    /** As {@link #frameCreated(long, Http3FrameType)}, with a value of your own. */
    Http3FrameCreated frameCreated(long streamId, @Nullable Name frameType);

    /** An HTTP/3 frame was parsed. */
    @Event(value = "http3:frame_parsed", schema03 = "http:frame_parsed", importance = "core")
    Http3FrameParsed frameParsed(
            @Field("required stream_id") long streamId,
            @Field("required frame_type in required frame") @Nullable Http3FrameType frameType);

    /** As {@link #frameParsed(long, Http3FrameType)}, with a value of your own. */
    Http3FrameParsed frameParsed(long streamId, @Nullable Name frameType);

    /** An HTTP/3 datagram was made. */
    @Event(value = "http3:datagram_created", schema03 = Field.CUSTOM, importance = "base")
    Http3DatagramCreated datagramCreated(@Field("required quarter_stream_id") long quarterStreamId);

    /** An HTTP/3 datagram was parsed. */
    @Event(value = "http3:datagram_parsed", schema03 = Field.CUSTOM, importance = "base")
    Http3DatagramParsed datagramParsed(@Field("required quarter_stream_id") long quarterStreamId);

    /** A pushed response was claimed or abandoned. */
    @Event(value = "http3:push_resolved", schema03 = "http:push_resolved", importance = "extra")
    Http3PushResolved pushResolved(@Field("required decision") @Nullable PushDecision decision);

    /** A capsule was made. */
    @Event(value = "http:capsule_created", draft10 = Field.CUSTOM, importance = "core")
    Http3CapsuleCreated capsuleCreated(
            @Field("required stream_id") long streamId,
            @Field("required capsule_type in required capsule") @Nullable CapsuleType capsuleType);

    /** As {@link #capsuleCreated(long, CapsuleType)}, with a value of your own. */
    Http3CapsuleCreated capsuleCreated(long streamId, @Nullable Name capsuleType);

    /** A capsule was parsed. */
    @Event(value = "http:capsule_parsed", draft10 = Field.CUSTOM, importance = "core")
    Http3CapsuleParsed capsuleParsed(
            @Field("required stream_id") long streamId,
            @Field("required capsule_type in required capsule") @Nullable CapsuleType capsuleType);

    /** As {@link #capsuleParsed(long, CapsuleType)}, with a value of your own. */
    Http3CapsuleParsed capsuleParsed(long streamId, @Nullable Name capsuleType);
}
