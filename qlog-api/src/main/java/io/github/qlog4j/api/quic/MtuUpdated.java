package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:mtu_updated}. */
public interface MtuUpdated extends EventBuilder<MtuUpdated> {
    /** The estimate before. */
    @Field(value = "old as u32", schema03 = "old as u16")
    MtuUpdated oldMtu(int value);

    /** Whether MTU discovery has ended. */
    @Field("done")
    MtuUpdated done(boolean value);
}
