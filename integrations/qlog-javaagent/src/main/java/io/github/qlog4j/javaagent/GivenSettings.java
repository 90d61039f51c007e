package io.github.qlog4j.javaagent;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A first look at the settings, which loads nothing of the writer. That checks them when it starts. */
final class GivenSettings {
    private static final List<String> CHOOSING_EVENTS =
            List.of("QLOG_MODE", "QLOG_LEVEL", "QLOG_EVENTS", "QLOG_SAMPLE");

    private GivenSettings() {}

    /** Where events go, and what limits them, or nothing if they have no destination. */
    static Optional<String> describe() {
        List<String> destinations = new ArrayList<>();
        value("QLOGDIR")
                .map(path -> "the directory " + new File(path).getAbsolutePath())
                .or(() -> value("QLOGFILE").map(path -> "the file " + path))
                .ifPresent(destinations::add);
        value("QLOG_KAFKA_TOPIC")
                .flatMap(topic -> value("QLOG_KAFKA_BOOTSTRAP"))
                .ifPresent(brokers -> destinations.add("Kafka at " + brokers));
        StringBuilder text = new StringBuilder(String.join(" and ", destinations));
        for (String variable : CHOOSING_EVENTS) {
            value(variable)
                    .ifPresent(value ->
                            text.append(", ").append(variable).append('=').append(value));
        }
        return destinations.isEmpty() ? Optional.empty() : Optional.of(text.toString());
    }

    private static Optional<String> value(String variable) {
        String property = variable.toLowerCase(Locale.ROOT)
                .replaceFirst("^qlog_?", "qlog.")
                .replace('_', '.');
        return unquoted(System.getProperty(property)).or(() -> unquoted(System.getenv(variable)));
    }

    private static Optional<String> unquoted(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(value ->
                        value.strip().replaceFirst("^([\"'])(.*)\\1$", "$2").strip())
                .filter(value -> !value.isEmpty());
    }
}
