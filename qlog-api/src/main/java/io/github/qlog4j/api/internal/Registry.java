package io.github.qlog4j.api.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** The custom schemas and names of this JVM. Any thread may read; {@code Extension} adds under its lock. */
public final class Registry {
    /** Not to be extended for a new draft: a program may use any other namespace already. */
    private static final List<String> DRAFT_NAMESPACES = List.of(
            "quic",
            "http3",
            "qpack",
            "loglevel",
            "simulation",
            "transport",
            "connectivity",
            "recovery",
            "security",
            "h3",
            "http",
            "generic");

    private static final List<String> SCHEMA_URIS = new CopyOnWriteArrayList<>();
    private static final List<String> NAMES = new CopyOnWriteArrayList<>();

    private static final Set<String> EVENT_NAMES = ConcurrentHashMap.newKeySet();

    /** Set by the class {@code Name}, and so before there is any name. */
    private static ToIntFunction<Object> indexReader = name -> -1;

    private Registry() {}

    /** Lets the writer have a name's index, for which the API has no method. */
    public static void setIndexReader(ToIntFunction<Object> reader) {
        indexReader = reader;
    }

    /** What {@link #addName} returned for a {@code Name}. */
    public static int indexOf(Object name) {
        return indexReader.applyAsInt(name);
    }

    /** Whether no custom event may have this namespace. */
    public static boolean belongsToDrafts(String namespace) {
        return DRAFT_NAMESPACES.stream().anyMatch(namespace::equalsIgnoreCase);
    }

    public static void addSchema(String uri) {
        SCHEMA_URIS.add(uri);
    }

    public static int schemaCount() {
        return SCHEMA_URIS.size();
    }

    /** Oldest first. */
    public static List<String> schemaUris() {
        return List.copyOf(SCHEMA_URIS);
    }

    /** Returns the name's index. */
    public static int addName(String text) {
        NAMES.add(text);
        return NAMES.size() - 1;
    }

    public static int nameCount() {
        return NAMES.size();
    }

    public static String name(int index) {
        return NAMES.get(index);
    }

    public static void addEventName(String text) {
        EVENT_NAMES.add(text);
    }

    /** The names of the custom events, in no order. */
    public static List<String> eventNames() {
        return List.copyOf(EVENT_NAMES);
    }
}
