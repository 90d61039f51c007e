package io.github.qlog4j.api.loglevel;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Text messages at the usual log levels. Each method begins an event, which {@link EventBuilder#log()} ends. Safe for
 * use by any thread.
 */
public interface LoglevelEvents {
    /** An internal error that may not show on the wire. It makes the flight recorder write the trace. */
    @Event(value = "loglevel:error", schema03 = "generic:error", importance = "core")
    LoglevelError error();

    /** An internal warning that may not show on the wire. */
    @Event(value = "loglevel:warning", schema03 = "generic:warning", importance = "base")
    LoglevelWarning warning();

    /** A message for operators. */
    @Event(value = "loglevel:info", schema03 = "generic:info", importance = "extra")
    LoglevelInfo info(@Field("required message") @Nullable CharSequence message);

    /** A message for developers. */
    @Event(value = "loglevel:debug", schema03 = "generic:debug", importance = "extra")
    LoglevelDebug debug(@Field("required message") @Nullable CharSequence message);

    /** A message of the finest detail. */
    @Event(value = "loglevel:verbose", schema03 = "generic:verbose", importance = "extra")
    LoglevelVerbose verbose(@Field("required message") @Nullable CharSequence message);
}
