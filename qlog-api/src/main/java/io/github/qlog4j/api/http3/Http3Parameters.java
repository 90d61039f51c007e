package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.declare.Field;

/**
 * HTTP/3 settings.
 *
 * @param <B> the builder
 */
public interface Http3Parameters<B> {
    /** SETTINGS_MAX_FIELD_SECTION_SIZE. */
    @Field("max_field_section_size")
    B maxFieldSectionSize(long value);

    /** SETTINGS_QPACK_MAX_TABLE_CAPACITY. */
    @Field("max_table_capacity")
    B maxTableCapacity(long value);

    /** SETTINGS_QPACK_BLOCKED_STREAMS. */
    @Field("blocked_streams_count")
    B blockedStreamsCount(long value);

    /** SETTINGS_ENABLE_CONNECT_PROTOCOL. */
    @Field(value = "extended_connect as u16", schema03 = Field.CUSTOM)
    B extendedConnect(int value);

    /** SETTINGS_H3_DATAGRAM. */
    @Field(value = "h3_datagram as u16", schema03 = Field.CUSTOM)
    B h3Datagram(int value);
}
