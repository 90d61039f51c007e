package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.event.RawInfo;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an HTTP/3 datagram.
 *
 * @param <B> the builder
 */
public interface Http3Datagram<B> extends RawInfo<B> {
    /** Adds a field that describes the datagram's payload; only draft-10 has this object. */
    @Members(@Field(value = "custom datagram", draft10 = "datagram"))
    B datagramField(@Nullable Name name, long value);

    /** As {@link #datagramField(Name, long)}, with a fraction; NaN and infinities are left out. */
    B datagramField(@Nullable Name name, double value);

    /** As {@link #datagramField(Name, long)}, with a boolean. */
    B datagramField(@Nullable Name name, boolean value);

    /** As {@link #datagramField(Name, long)}, with text. */
    B datagramField(@Nullable Name name, @Nullable CharSequence value);
}
