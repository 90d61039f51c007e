package io.github.qlog4j.format.schema;

import org.jspecify.annotations.Nullable;

/**
 * A value that a caller gives.
 *
 * @param name the setter's or parameter's name
 * @param words the enum, if it is one
 */
public record DeclaredValue(
        String name,
        ValueKind kind,
        ValuePrivacy privacy,
        @Nullable EnumWords words) {}
