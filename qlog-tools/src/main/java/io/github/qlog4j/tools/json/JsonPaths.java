package io.github.qlog4j.tools.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches into nested objects by a list of keys. */
public final class JsonPaths {
    private JsonPaths() {}

    /** The object that holds the last key. */
    public static @Nullable Map<String, Object> parent(Map<String, Object> root, List<String> path) {
        Map<String, Object> object = root;
        for (int i = 0; object != null && i < path.size() - 1; i++) {
            object = JsonValues.asObject(object.get(path.get(i)));
        }
        return object;
    }

    public static @Nullable Object get(Map<String, Object> root, List<String> path) {
        Map<String, Object> parent = parent(root, path);
        return parent == null ? null : parent.get(path.get(path.size() - 1));
    }

    public static void remove(Map<String, Object> root, List<String> path) {
        Map<String, Object> parent = parent(root, path);
        if (parent != null) {
            parent.remove(path.get(path.size() - 1));
        }
    }

    /** Sets a value unless something is in its way, and says whether it did. */
    public static boolean putIfFree(Map<String, Object> root, List<String> path, Object value) {
        Map<String, Object> object = root;
        for (int i = 0; object != null && i < path.size() - 1; i++) {
            object = JsonValues.asObject(object.computeIfAbsent(path.get(i), key -> new LinkedHashMap<>()));
        }
        return object != null && object.putIfAbsent(path.get(path.size() - 1), value) == null;
    }

    public static String join(String place, String key) {
        return place.isEmpty() ? key : place + "." + key;
    }
}
