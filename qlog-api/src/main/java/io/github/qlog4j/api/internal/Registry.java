package io.github.qlog4j.api.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The custom schemas and names of this JVM. Any thread may read; {@code Extension} adds under its lock. */
public final class Registry {
    private static final List<String> SCHEMA_URIS = new CopyOnWriteArrayList<>();
    private static final List<String> NAMES = new CopyOnWriteArrayList<>();

    private Registry() {}

    public static void addSchema(String uri) {
        SCHEMA_URIS.add(uri);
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

    public static String name(int index) {
        return NAMES.get(index);
    }
}
