package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:timer_updated}. */
public interface TimerUpdated extends EventBuilder<TimerUpdated> {
    /** What the timer is for. */
    @Field("timer_type")
    TimerUpdated timerType(@Nullable TimerType value);

    /** As {@link #timerType(TimerType)}, with a value of your own. */
    TimerUpdated timerType(@Nullable Name value);

    /** A number that tells timers of one type apart. */
    @Field(value = "timer_id", draft10 = Field.CUSTOM)
    TimerUpdated timerId(long value);

    /** The packet number space. */
    @Field("packet_number_space")
    TimerUpdated packetNumberSpace(@Nullable PacketNumberSpace value);

    /** The time from now until the timer runs out. */
    @Field("delta")
    TimerUpdated deltaNanos(long nanos);
}
