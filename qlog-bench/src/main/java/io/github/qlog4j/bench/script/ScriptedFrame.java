package io.github.qlog4j.bench.script;

import io.github.qlog4j.api.quic.QuicFrames;
import java.util.List;
import java.util.function.Consumer;

/** One frame of a packet in a script. */
public sealed interface ScriptedFrame {
    record StreamFrame(long streamId, long offset, long length, boolean fin) implements ScriptedFrame {}

    record AckFrame(long delayNanos, List<Range> ranges) implements ScriptedFrame {}

    record Range(long first, long last) {}

    /** A rare frame. The peers get it as finished JSON, and qlog4j gets the calls that make it. */
    record OtherFrame(String json, Consumer<QuicFrames<?>> calls) implements ScriptedFrame {}
}
