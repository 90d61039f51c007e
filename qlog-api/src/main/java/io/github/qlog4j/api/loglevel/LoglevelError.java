package io.github.qlog4j.api.loglevel;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code loglevel:error}. */
public interface LoglevelError extends EventBuilder<LoglevelError> {
    /** A code of your own. */
    @Field("code")
    LoglevelError code(long value);

    /** What happened. */
    @Field("message")
    LoglevelError message(@Nullable CharSequence value);
}
