package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code http3:priority_updated}. */
public interface Http3PriorityUpdated extends EventBuilder<Http3PriorityUpdated> {
    /** The request stream. */
    @Field("stream_id")
    Http3PriorityUpdated streamId(long value);

    /** The push. */
    @Field("push_id")
    Http3PriorityUpdated pushId(long value);

    /** The priority before. */
    @Field("old")
    Http3PriorityUpdated oldPriority(@Nullable CharSequence value);

    /** What made the priority change. */
    @Field("trigger")
    Http3PriorityUpdated trigger(@Nullable PriorityTrigger value);

    /** As {@link #trigger(PriorityTrigger)}, with a value of your own. */
    Http3PriorityUpdated trigger(@Nullable Name value);

    /** How the priority was arrived at. */
    @Field("reason")
    Http3PriorityUpdated reason(@Nullable PriorityReason value);

    /** As {@link #reason(PriorityReason)}, with a value of your own. */
    Http3PriorityUpdated reason(@Nullable Name value);
}
