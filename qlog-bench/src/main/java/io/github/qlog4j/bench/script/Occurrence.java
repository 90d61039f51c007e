package io.github.qlog4j.bench.script;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.quic.DataLocation;
import io.github.qlog4j.api.quic.PacketType;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One event of a script. A number that is {@link #ABSENT} is not logged. */
public sealed interface Occurrence {
    long ABSENT = -1;

    /** What happened to a packet. */
    enum Fate {
        SENT,
        RECEIVED,
        LOST
    }

    record PacketEvent(
            Fate fate, PacketType type, long number, long length, long payloadLength, List<ScriptedFrame> frames)
            implements Occurrence {}

    record Metrics(
            long minRttNanos,
            long smoothedRttNanos,
            long latestRttNanos,
            long rttVarianceNanos,
            long ptoCount,
            long congestionWindow,
            long bytesInFlight,
            long ssthresh)
            implements Occurrence {}

    record Moved(long streamId, long offset, long length, Place from, Place to) implements Occurrence {}

    /** Where stream data is: a location of the drafts, or else a stack's own word. */
    record Place(
            SerializableString word,
            @Nullable DataLocation known,
            @Nullable Name custom) {
        public static Place of(DataLocation known) {
            return new Place(new SerializedString(known.name().toLowerCase(Locale.ROOT)), known, null);
        }
    }

    /** A rare event. The peers get its data as finished JSON, and qlog4j gets the calls that make it. */
    record Other(String name, String json, Function<Trace, EventBuilder<?>> calls) implements Occurrence {}
}
