package io.github.qlog4j.writer.config;

import io.github.qlog4j.format.json.JsonStyle;
import java.util.HashMap;
import java.util.Map;

/** The values of the settings. For one thread, until it is copied into an agent. */
public final class Settings {
    private final Map<String, Object> values = new HashMap<>();

    @SuppressWarnings("unchecked") // Only set() puts values in, each of its setting's type.
    public <T> T get(Setting<T> setting) {
        return (T) values.getOrDefault(setting.variable(), setting.byDefault());
    }

    public boolean isSet(Setting<?> setting) {
        return values.containsKey(setting.variable());
    }

    public <T> void set(Setting<T> setting, T value) {
        values.put(setting.variable(), setting.checked(value));
    }

    public void setAll(Settings other) {
        values.putAll(other.values);
    }

    public Settings copy() {
        Settings copy = new Settings();
        copy.setAll(this);
        return copy;
    }

    public JsonStyle style() {
        return new JsonStyle(get(Setting.SCHEMA), get(Setting.FORMAT), get(Setting.TIME_FORMAT));
    }
}
