package io.github.qlog4j.api;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Describes a trace before it is opened. For one thread. Values are copied, null means unset, and nothing throws. */
public interface TraceBuilder {
    /** The destination connection ID of the client's first Initial packet. It names the file. */
    TraceBuilder odcid(byte @Nullable [] odcid);

    /** As {@link #odcid(byte[])}, from part of an array; a range outside of it means unset. */
    TraceBuilder odcid(byte @Nullable [] odcid, int odcidOffset, int odcidLength);

    /** As {@link #odcid(byte[])}, from the remaining bytes of a buffer, whose position is left alone. */
    TraceBuilder odcid(@Nullable ByteBuffer odcid);

    /**
     * Makes it the trace for events that belong to no connection, such as {@code serverListening}. Its file is named
     * {@code endpoint}, and it is written whatever the sample rate and mode.
     */
    TraceBuilder endpointWide();

    /** A title for people. */
    TraceBuilder title(@Nullable CharSequence title);

    /** A description for people. */
    TraceBuilder description(@Nullable CharSequence description);

    /** The name of the program or machine that logs. */
    TraceBuilder vantagePointName(@Nullable CharSequence name);

    /** For an observer in the network: the endpoint whose packets count as sent. */
    TraceBuilder flow(@Nullable VantagePoint flow);

    /** The {@code group_id}, in place of the ODCID. Strict redaction turns it into a pseudonym. */
    TraceBuilder groupId(@Nullable CharSequence groupId);

    /** The network path of every event that names none. */
    TraceBuilder tuple(@Nullable CharSequence tuple);

    /**
     * Adds a field that holds for every event. It is never redacted. A name that qlog uses in an event or among the
     * common fields is written as {@code custom/name}.
     */
    TraceBuilder commonField(@Nullable CharSequence name, @Nullable CharSequence value);

    /** As {@link #commonField(CharSequence, CharSequence)}, with a number. */
    TraceBuilder commonField(@Nullable CharSequence name, long value);

    /** As {@link #commonField(CharSequence, CharSequence)}, with a boolean. */
    TraceBuilder commonField(@Nullable CharSequence name, boolean value);

    /** Gives the trace a level of its own, and exempts it from sampling. */
    TraceBuilder level(@Nullable Level level);

    /**
     * When the trace began, if that was before it is opened. No event's time is earlier.
     *
     * @param nanoTime a value of {@link System#nanoTime()}
     */
    TraceBuilder startedAt(long nanoTime);

    /** Opens the trace, as {@link Qlog#openTrace} does. */
    Trace open();
}
