package io.github.qlog4j.writer.config;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.Environment;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the writer's settings from the environment. */
public final class EnvironmentSettings {
    private EnvironmentSettings() {}

    /** The settings that are given. A bad value is reported and counts as not given. */
    public static Settings read(Environment environment) {
        Settings given = new Settings();
        Setting.ALL.forEach(setting -> copy(environment, setting, given));
        return given;
    }

    /** Warns of each variable and property that looks like ours, but that neither the writer nor a sink reads. */
    public static void warnOfUnknown(Environment environment, Set<String> ofSinks) {
        Set<String> known = Setting.ALL.stream().map(Setting::variable).collect(Collectors.toCollection(HashSet::new));
        known.addAll(ofSinks);
        warnOfUnknown(environment.variables(), known);
        warnOfUnknown(
                environment.properties(),
                known.stream().map(Environment::propertyOf).collect(Collectors.toSet()));
    }

    private static void warnOfUnknown(Map<String, String> given, Set<String> known) {
        new TreeMap<>(given).forEach((name, text) -> {
            if (Environment.isOurs(name)
                    && !known.contains(name)
                    && Environment.clean(text).isPresent()) {
                Reporter.warn(name + " is not a qlog4j setting and is ignored." + hint(name, known));
            }
        });
    }

    private static <T> void copy(Environment environment, Setting<T> setting, Settings settings) {
        parse(setting, Environment.propertyOf(setting.variable()), environment.properties())
                .or(() -> parse(setting, setting.variable(), environment.variables()))
                .ifPresent(value -> settings.set(setting, value));
    }

    private static <T> Optional<T> parse(Setting<T> setting, String name, Map<String, String> given) {
        return Environment.clean(given.getOrDefault(name, "")).flatMap(text -> {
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
}
