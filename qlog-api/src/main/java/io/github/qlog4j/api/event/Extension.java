package io.github.qlog4j.api.event;

import io.github.qlog4j.api.internal.Registry;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * An event schema of your own, and the names that it defines. Register them once, in constants: they last as long as
 * the JVM, and every header written afterwards lists the schema's URI. Safe for use by any thread.
 */
public final class Extension {
    private static final int MAX_NAMES = 16_384;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.:~-]{1,64}");
    private static final Pattern EVENT_NAME = Pattern.compile("[^:]+:[^:]+");

    private static final Map<String, Extension> REGISTERED = new HashMap<>();

    /** Shared by all extensions, so that equal names are one object; also the lock for registering. */
    private static final Map<String, Name> ALL_NAMES = new HashMap<>();

    private final String schemaUri;

    private Extension(String schemaUri) {
        this.schemaUri = schemaUri;
    }

    /**
     * Registers a schema, or returns the one that has this URI.
     *
     * @throws IllegalArgumentException if the URI is not absolute
     */
    public static Extension register(String schemaUri) {
        if (!URI.create(schemaUri).isAbsolute()) {
            throw new IllegalArgumentException(
                    "A schema URI needs a scheme, such as https: or urn:, but is " + schemaUri);
        }
        synchronized (ALL_NAMES) {
            return REGISTERED.computeIfAbsent(schemaUri, uri -> {
                Registry.addSchema(uri);
                return new Extension(uri);
            });
        }
    }

    /** The URI that headers list. */
    public String schemaUri() {
        return schemaUri;
    }

    /**
     * Registers a field name, frame type, trigger or state.
     *
     * @param text 1 to 64 ASCII letters, digits and any of {@code _ . : ~ -}
     * @throws IllegalArgumentException if the text is not of that form
     * @throws IllegalStateException if the JVM has 16,384 names already
     */
    public Name name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "A name has 1 to 64 ASCII letters, digits and any of _ . : ~ -, but is \"" + text + "\"");
        }
        synchronized (ALL_NAMES) {
            if (ALL_NAMES.size() == MAX_NAMES && !ALL_NAMES.containsKey(text)) {
                throw new IllegalStateException("No more than " + MAX_NAMES + " names can be registered");
            }
            return ALL_NAMES.computeIfAbsent(text, key -> new Name(key, Registry.addName(key)));
        }
    }

    /**
     * Registers an event type.
     *
     * @param text a {@linkplain #name name} of the form {@code namespace:event}, with a namespace of your own
     * @throws IllegalArgumentException if the text is not of that form, or has a namespace of the drafts, such as
     *     {@code quic} or {@code transport}
     * @throws IllegalStateException if the JVM has 16,384 names already
     */
    public CustomEventType event(String text, Importance importance) {
        if (!EVENT_NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("An event's name has the form namespace:event, but is \"" + text + "\"");
        }
        String namespace = text.substring(0, text.indexOf(':'));
        if (Registry.belongsToDrafts(namespace)) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" needs a namespace of your own; " + namespace + " belongs to the drafts");
        }
        CustomEventType type = new CustomEventType(name(text), Objects.requireNonNull(importance, "importance"));
        Registry.addEventName(text);
        return type;
    }
}
