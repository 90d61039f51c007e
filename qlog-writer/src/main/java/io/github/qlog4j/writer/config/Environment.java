package io.github.qlog4j.writer.config;

import io.github.qlog4j.writer.report.Reporter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

    /** The settings that are given. A bad value is reported and counts as not given. */
    public Settings settings() {
        Settings given = new Settings();
        Setting.ALL.forEach(setting -> copy(setting, given));
        return given;
    }

    /** Warns of each variable and property that looks like ours, but that neither the writer nor a sink reads. */
    public void warnOfUnknown(Set<String> ofSinks) {
        Set<String> known = Setting.ALL.stream().map(Setting::variable).collect(Collectors.toCollection(HashSet::new));
        known.addAll(ofSinks);
        warnOfUnknown(variables, known);
        warnOfUnknown(properties, known.stream().map(Environment::propertyOf).collect(Collectors.toSet()));
    }

    private static void warnOfUnknown(Map<String, String> given, Set<String> known) {
        new TreeMap<>(given).forEach((name, text) -> {
            if (OUR_NAME.matcher(name).matches()
                    && !known.contains(name)
                    && clean(text).isPresent()) {
                Reporter.warn(name + " is not a qlog4j setting and is ignored." + hint(name, known));
            }
        });
    }

    private <T> void copy(Setting<T> setting, Settings settings) {
        parse(setting, propertyOf(setting.variable()), properties)
                .or(() -> parse(setting, setting.variable(), variables))
                .ifPresent(value -> settings.set(setting, value));
    }

    private static <T> Optional<T> parse(Setting<T> setting, String name, Map<String, String> given) {
        return clean(given.getOrDefault(name, "")).flatMap(text -> {
            try {
                return Optional.of(setting.parse(text));
            } catch (IllegalArgumentException e) {
                Reporter.warn(name + "=\"" + text + "\" is not valid, so it is ignored. Accepted: " + e.getMessage());
                return Optional.empty();
            }
        });
    }

    private static String hint(String name, Set<String> known) {
        if (letters(name).startsWith("qlogkafka")
                && known.stream().noneMatch(other -> letters(other).startsWith("qlogkafka"))) {
            return " It needs qlog-kafka on the class or module path.";
        }
        return known.stream()
                .filter(other -> letters(name).startsWith(letters(other)))
                .max(Comparator.comparingInt(String::length))
                .map(other -> " Did you mean " + other + "?")
                .orElse("");
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[._-]", "");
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
