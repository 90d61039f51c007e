package io.github.qlog4j.api;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.CustomEvent;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.http3.Http3Events;
import io.github.qlog4j.api.loglevel.LoglevelEvents;
import io.github.qlog4j.api.qpack.QpackEvents;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.simulation.SimulationEvents;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The log of one connection or endpoint. Any thread may log to it, and no method throws. Events after {@link #close()}
 * are ignored. A trace that is never closed is finished once the garbage collector finds it unreachable.
 */
public interface Trace extends AutoCloseable {
    /** The QUIC events. */
    QuicEvents quic();

    /** The HTTP/3 and capsule events. */
    Http3Events http3();

    /** The QPACK events. */
    QpackEvents qpack();

    /** Text messages at the usual log levels. */
    LoglevelEvents loglevel();

    /** Events that describe a test or simulation. */
    SimulationEvents simulation();

    /** Begins an event of your own. */
    @Event(value = Field.CUSTOM, importance = "core")
    CustomEvent custom(@Field("required name beside data") @Nullable CustomEventType type);

    /**
     * Whether the trace takes events at some level, now or after a change of level. It is false for good once the
     * trace is closed, and for a connection that is not sampled.
     */
    boolean isOpen();

    /** Whether events of this type are logged now. Ask only to save costly work; logging checks it anyway. */
    boolean isEnabled(EventType type);

    /** Whether events of this type are logged now. */
    boolean isEnabled(CustomEventType type);

    /** Gives this trace a level of its own; null makes it follow the agent's again. */
    void setLevel(@Nullable Level level);

    /**
     * Names a trace that was opened without its ODCID. The file gets the name it has at {@link #close()}; the header
     * gets it only if it is not yet written. Such a trace was sampled at random, so the other end may have none. A file
     * that has already been announced, as a trace that outgrows {@code QLOG_MAX_DIR_SIZE} does, keeps the announced
     * name.
     */
    void setOdcid(byte @Nullable [] odcid);

    /** As {@link #setOdcid(byte[])}, from part of an array; a range outside of it means unset. */
    void setOdcid(byte @Nullable [] odcid, int odcidOffset, int odcidLength);

    /** As {@link #setOdcid(byte[])}, from the remaining bytes of a buffer, whose position is left alone. */
    void setOdcid(@Nullable ByteBuffer odcid);

    /**
     * Gives the trace a file. The flight recorder writes what it holds and all that follows; in on-demand mode the file
     * has the events that are begun from now on. Where every trace gets a file, it does nothing.
     */
    void keep();

    /** Ends the trace without waiting; its file is finished in the background. Closing twice does no harm. */
    @Override
    void close();
}
