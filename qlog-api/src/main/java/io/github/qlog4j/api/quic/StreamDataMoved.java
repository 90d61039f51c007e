package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:stream_data_moved}. */
public interface StreamDataMoved extends EventBuilder<StreamDataMoved>, DataMoved<StreamDataMoved> {
    /** The stream. */
    @Field("stream_id")
    StreamDataMoved streamId(long value);

    /** Where in the stream the data begins. */
    @Field("offset")
    StreamDataMoved offset(long value);

    /** What went along with the data. */
    @Field(value = "additional_info", schema03 = Field.CUSTOM)
    StreamDataMoved additionalInfo(@Nullable DataMovedInfo value);

    /** As {@link #additionalInfo(DataMovedInfo)}, with a value of your own. */
    StreamDataMoved additionalInfo(@Nullable Name value);
}
