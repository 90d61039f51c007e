package io.github.qlog4j.api.event;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/**
 * An event schema of your own, and the names that it defines. Register them once, in constants: they last as long as
 * the JVM, and every header written afterwards lists the schema's URI. Safe for use by any thread.
 */
public final class Extension {
    private static final int MAX_NAMES = 16_384;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.:~-]{1,64}");
    private static final Pattern EVENT_NAME = Pattern.compile("[^:]+:[^:]+");
    private static final List<Extension> REGISTERED = new CopyOnWriteArrayList<>();

    /** Shared by all extensions, so that equal names are one object; also the lock for registering. */
    private static final Map<String, Name> ALL_NAMES = new HashMap<>();

    private final String schemaUri;
    private final CopyOnWriteArrayList<Name> names = new CopyOnWriteArrayList<>();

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
            for (Extension known : REGISTERED) {
                if (known.schemaUri.equals(schemaUri)) {
                    return known;
                }
            }
            Extension extension = new Extension(schemaUri);
            REGISTERED.add(extension);
            return extension;
        }
    }

    /** The schemas registered so far, oldest first. */
    public static List<Extension> registered() {
        return List.copyOf(REGISTERED);
    }

    /** The URI that headers list. */
    public String schemaUri() {
        return schemaUri;
    }

    /** The names registered so far, those of events included. */
    public List<Name> names() {
        return List.copyOf(names);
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
            int index = ALL_NAMES.size();
            Name name = ALL_NAMES.computeIfAbsent(text, key -> new Name(key, index));
            names.addIfAbsent(name);
            return name;
        }
    }

    /**
     * Registers an event type.
     *
     * @param text a {@linkplain #name name} of the form {@code namespace:event}
     * @throws IllegalArgumentException if the text is not of that form
     */
    public CustomEventType event(String text, Importance importance) {
        if (!EVENT_NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("An event's name has the form namespace:event, but is \"" + text + "\"");
        }
        return new CustomEventType(name(text), Objects.requireNonNull(importance, "importance"));
    }
}
