package io.github.qlog4j.api.internal;

/** An agent that tells of its schema, so that our own adapters can keep to the fields that it has. */
public interface SchemaAware {
    boolean writesSchema03();
}
