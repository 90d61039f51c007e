package io.github.qlog4j.codegen.model;

import org.jspecify.annotations.Nullable;

/**
 * A value that a caller gives.
 *
 * @param name the setter's or parameter's name
 * @param words the enum, if it is one
 */
public record Value(
        String name, Kind kind, Privacy privacy, @Nullable Words words) {}
