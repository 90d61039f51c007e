package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:version_information}. */
public interface VersionInformation extends EventBuilder<VersionInformation> {
    /** Adds a version that the server supports. */
    @Item(in = @Field("server_versions"), nonEmpty = true)
    VersionInformation serverVersion(@Field(value = "itself", kind = Kind.VERSION) int version);

    /** Adds a version that the client supports. */
    @Item(in = @Field("client_versions"), nonEmpty = true)
    VersionInformation clientVersion(@Field(value = "itself", kind = Kind.VERSION) int version);

    /** The version in use. */
    @Field(value = "chosen_version", kind = Kind.VERSION)
    VersionInformation chosenVersion(int version);
}
