package io.github.qlog4j.api.loglevel;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code loglevel:warning}. */
public interface LoglevelWarning extends EventBuilder<LoglevelWarning> {
    /** A code of your own. */
    @Field("code")
    LoglevelWarning code(long value);

    /** What happened. */
    @Field("message")
    LoglevelWarning message(@Nullable CharSequence value);
}
