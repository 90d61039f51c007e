package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.http3.Http3FrameParsed;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.http3.Http3ParametersSet;
import io.github.qlog4j.api.http3.Http3StreamType;
import io.github.qlog4j.api.http3.Http3StreamTypeSet;
import io.netty.handler.codec.http3.Http3CancelPushFrame;
import io.netty.handler.codec.http3.Http3DataFrame;
import io.netty.handler.codec.http3.Http3Frame;
import io.netty.handler.codec.http3.Http3GoAwayFrame;
import io.netty.handler.codec.http3.Http3Headers;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3MaxPushIdFrame;
import io.netty.handler.codec.http3.Http3PushPromiseFrame;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import io.netty.handler.codec.http3.Http3UnknownFrame;
import io.netty.util.AsciiString;
import java.util.List;
import java.util.Map;

/** Logs Netty's HTTP/3 frames. Header values are copied as they are; the writer redacts them. */
final class Http3Frames {
    private static final long MAX_TABLE_CAPACITY = 0x01;
    private static final long MAX_FIELD_SECTION_SIZE = 0x06;
    private static final long BLOCKED_STREAMS = 0x07;

    /** By their number on the wire. */
    private static final List<Http3StreamType> STREAM_TYPES = List.of(
            Http3StreamType.CONTROL, Http3StreamType.PUSH, Http3StreamType.QPACK_ENCODE, Http3StreamType.QPACK_DECODE);

    private Http3Frames() {}

    static void logParsed(Trace trace, long streamId, Http3Frame frame) {
        if (trace.isEnabled(EventType.HTTP3_FRAME_PARSED)) {
            describe(trace.http3().frameParsed(streamId, typeOf(frame)), frame).log();
        }
        if (frame instanceof Http3SettingsFrame settings) {
            logParameters(trace, Initiator.REMOTE, settings);
        }
    }

    /** For a frame that was read from the packets. */
    static void logParsedSettings(Trace trace, long streamId, Iterable<Map.Entry<Long, Long>> settings) {
        Http3FrameParsed event = trace.http3().frameParsed(streamId, Http3FrameType.SETTINGS);
        settings.forEach(setting -> event.setting(setting.getKey(), setting.getValue()));
        event.log();
        logParameters(trace, Initiator.REMOTE, settings);
    }

    static void logCreated(Trace trace, long streamId, Http3Frame frame) {
        if (trace.isEnabled(EventType.HTTP3_FRAME_CREATED)) {
            describe(trace.http3().frameCreated(streamId, typeOf(frame)), frame).log();
        }
        if (frame instanceof Http3SettingsFrame settings) {
            logParameters(trace, Initiator.LOCAL, settings);
        }
    }

    /** Logs the type of a stream that the peer opened. */
    static void logStreamType(Trace trace, long streamId, long type) {
        if (type == Varints.INCOMPLETE) {
            return;
        }
        Http3StreamTypeSet event = type < STREAM_TYPES.size()
                ? trace.http3().streamTypeSet(streamId, STREAM_TYPES.get((int) type))
                : trace.http3().streamTypeSet(streamId, Http3StreamType.UNKNOWN).streamTypeBytes(type);
        event.initiator(Initiator.REMOTE).log();
    }

    private static Http3FrameType typeOf(Http3Frame frame) {
        if (frame instanceof Http3DataFrame) {
            return Http3FrameType.DATA;
        } else if (frame instanceof Http3HeadersFrame) {
            return Http3FrameType.HEADERS;
        } else if (frame instanceof Http3SettingsFrame) {
            return Http3FrameType.SETTINGS;
        } else if (frame instanceof Http3GoAwayFrame) {
            return Http3FrameType.GOAWAY;
        } else if (frame instanceof Http3PushPromiseFrame) {
            return Http3FrameType.PUSH_PROMISE;
        } else if (frame instanceof Http3CancelPushFrame) {
            return Http3FrameType.CANCEL_PUSH;
        }
        return frame instanceof Http3MaxPushIdFrame ? Http3FrameType.MAX_PUSH_ID : Http3FrameType.UNKNOWN;
    }

    private static <B extends io.github.qlog4j.api.http3.Http3Frame<B>> B describe(B event, Http3Frame frame) {
        if (frame instanceof Http3DataFrame data) {
            event.rawPayloadLength(data.content().readableBytes());
        } else if (frame instanceof Http3HeadersFrame headers) {
            addHeaders(event, headers.headers());
        } else if (frame instanceof Http3SettingsFrame settings) {
            settings.forEach(setting -> event.setting(setting.getKey(), setting.getValue()));
        } else if (frame instanceof Http3GoAwayFrame goAway) {
            event.goawayId(goAway.id());
        } else if (frame instanceof Http3PushPromiseFrame promise) {
            addHeaders(event.pushId(promise.id()), promise.headers());
        } else if (frame instanceof Http3CancelPushFrame cancel) {
            event.pushId(cancel.id());
        } else if (frame instanceof Http3MaxPushIdFrame max) {
            event.pushId(max.id());
        } else if (frame instanceof Http3UnknownFrame unknown) {
            event.frameTypeBytes(unknown.type())
                    .rawPayloadLength(unknown.content().readableBytes());
        }
        return event;
    }

    private static void addHeaders(io.github.qlog4j.api.http3.Http3Frame<?> event, Http3Headers headers) {
        for (Map.Entry<CharSequence, CharSequence> header : headers) {
            // An AsciiString holds the bytes of the wire, which need not be ASCII.
            if (header.getKey() instanceof AsciiString name && header.getValue() instanceof AsciiString value) {
                event.header(
                        name.array(),
                        name.arrayOffset(),
                        name.length(),
                        value.array(),
                        value.arrayOffset(),
                        value.length());
            } else {
                event.header(header.getKey(), header.getValue());
            }
        }
    }

    /** The settings that all three schemas have a field for; the frame's event has every one. */
    private static void logParameters(Trace trace, Initiator owner, Iterable<Map.Entry<Long, Long>> settings) {
        Http3ParametersSet event = trace.http3().parametersSet().initiator(owner);
        for (Map.Entry<Long, Long> setting : settings) {
            if (setting.getKey() == MAX_TABLE_CAPACITY) {
                event.maxTableCapacity(setting.getValue());
            } else if (setting.getKey() == MAX_FIELD_SECTION_SIZE) {
                event.maxFieldSectionSize(setting.getValue());
            } else if (setting.getKey() == BLOCKED_STREAMS) {
                event.blockedStreamsCount(setting.getValue());
            }
        }
        event.log();
    }
}
