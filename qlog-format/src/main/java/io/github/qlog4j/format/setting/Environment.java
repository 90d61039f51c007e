package io.github.qlog4j.format.setting;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The environment variables, and the system properties that win over them. */
public record Environment(Map<String, String> variables, Map<String, String> properties) {
    public static final Environment EMPTY = new Environment(Map.of(), Map.of());

    private static final Pattern OUR_NAME = Pattern.compile("(?i)qlog([._-].*|dir|file)");

    public static Environment ofThisProcess() {
        Map<String, String> properties = new HashMap<>();
        System.getProperties().stringPropertyNames().stream()
                .filter(OUR_NAME.asMatchPredicate())
                .forEach(name -> properties.put(name, System.getProperty(name, "")));
        return new Environment(System.getenv(), properties);
    }

    public Optional<String> value(String variable) {
        return clean(properties.getOrDefault(propertyOf(variable), ""))
                .or(() -> clean(variables.getOrDefault(variable, "")));
    }

    /** Whether a variable or property looks like one of qlog4j's. */
    public static boolean isOurs(String name) {
        return OUR_NAME.matcher(name).matches();
    }

    public static String propertyOf(String variable) {
        return variable.toLowerCase(Locale.ROOT)
                .replaceFirst("^qlog_?", "qlog.")
                .replace('_', '.');
    }

    /** Drops surrounding spaces, and the quotes that some env files leave in a value. */
    public static Optional<String> clean(String text) {
        String value = text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2").strip();
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }
}
