package io.github.qlog4j.writer.config;

import io.github.qlog4j.writer.report.Reporter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The environment variables, and the system properties that win over them. */
public record Environment(Map<String, String> variables, Map<String, String> properties) {
    public static final Environment EMPTY = new Environment(Map.of(), Map.of());

    public static Environment ofThisProcess() {
        Map<String, String> properties = new HashMap<>();
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("qlog."))
                .forEach(name -> properties.put(name, System.getProperty(name, "")));
        return new Environment(System.getenv(), properties);
    }

    public Optional<String> value(String variable) {
        return clean(properties.getOrDefault(propertyOf(variable), ""))
                .or(() -> clean(variables.getOrDefault(variable, "")));
    }

    public boolean namesDestination() {
        return value(Setting.DIRECTORY.variable())
                .or(() -> value(Setting.FILE.variable()))
                .isPresent();
    }

    /** Copies the settings that are given. A bad one is reported and left as it was. */
    public void copyTo(Settings settings) {
        Setting.ALL.forEach(setting -> copy(setting, settings));
    }

    /** Warns of each {@code QLOG} variable that neither the writer nor a sink reads. */
    public void warnOfUnknown(Set<String> ofSinks) {
        Set<String> known = Setting.ALL.stream().map(Setting::variable).collect(Collectors.toCollection(HashSet::new));
        known.addAll(ofSinks);
        for (String name : new TreeSet<>(variables.keySet())) {
            if (name.toUpperCase(Locale.ROOT).startsWith("QLOG_")
                    && !known.contains(name)
                    && clean(variables.getOrDefault(name, "")).isPresent()) {
                Reporter.warn(name + " is not a qlog4j setting and is ignored." + hint(name, known));
            }
        }
    }

    private <T> void copy(Setting<T> setting, Settings settings) {
        value(setting.variable()).ifPresent(text -> {
            try {
                settings.set(setting, setting.parse(text));
            } catch (IllegalArgumentException e) {
                String property = propertyOf(setting.variable());
                String name = clean(properties.getOrDefault(property, "")).isPresent() ? property : setting.variable();
                Reporter.warn(name + "=\"" + text + "\" is not valid, so it is ignored. Accepted: " + e.getMessage());
            }
        });
    }

    private static String hint(String name, Set<String> known) {
        if (name.startsWith("QLOG_KAFKA_") && known.stream().noneMatch(other -> other.startsWith("QLOG_KAFKA_"))) {
            return " It needs qlog-kafka on the class or module path.";
        }
        String letters = name.replace("_", "");
        return known.stream()
                .filter(other -> other.replace("_", "").equalsIgnoreCase(letters))
                .map(other -> " Did you mean " + other + "?")
                .findFirst()
                .orElse("");
    }

    private static String propertyOf(String variable) {
        return variable.toLowerCase(Locale.ROOT)
                .replaceFirst("^qlog_?", "qlog.")
                .replace('_', '.');
    }

    /** Drops surrounding spaces, and the quotes that some env files leave in a value. */
    private static Optional<String> clean(String text) {
        String value = text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2").strip();
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }
}
