package io.github.qlog4j.kafka.topic;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;

/**
 * A topic and how to reach it. A bad value throws an {@link IllegalArgumentException}; no name is resolved.
 *
 * @param properties the user's settings for Kafka's client
 */
public record Topic(String bootstrap, String name, Map<String, Object> properties) {
    public static final String BOOTSTRAP = "QLOG_KAFKA_BOOTSTRAP";
    public static final String NAME = "QLOG_KAFKA_TOPIC";
    public static final String PROPERTIES = "QLOG_KAFKA_PROPERTIES";

    private static final Pattern BROKER = Pattern.compile("(?:[\\w.%-]+://)?\\[?[\\w.%:-]+]?:(\\d{1,5})");

    public Topic {
        bootstrap = bootstrap.strip();
        name = name.strip();
        properties = Map.copyOf(properties);
        for (String broker : bootstrap.split("\\s*,\\s*", -1)) {
            Matcher address = BROKER.matcher(broker);
            if (!address.matches() || Integer.parseInt(address.group(1)) > 0xFFFF) {
                throw new IllegalArgumentException(
                        BOOTSTRAP + " cannot be \"" + bootstrap + "\". Accepted: host:port, or several with commas");
            }
        }
        if (!name.matches("(?!\\.\\.?$)[\\w.-]{1,249}")) {
            throw new IllegalArgumentException(
                    NAME + " cannot be \"" + name + "\". Accepted: up to 249 letters, digits, '.', '_' and '-'");
        }
    }

    /** Reads a file as Kafka's own tools do. */
    public static Map<String, Object> readProperties(String file) {
        Properties read = new Properties();
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            read.load(in);
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(PROPERTIES + " names a file that cannot be read, " + file + ": " + e, e);
        }
        Map<String, Object> properties = new HashMap<>();
        read.forEach((name, value) -> properties.put(name.toString(), value));
        return properties;
    }

    /** A client's settings: the user's win over the defaults, and the fixed ones over both. */
    public Map<String, Object> clientSettings(Map<String, String> defaults, Map<String, String> fixed) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.putAll(properties);
        settings.putAll(fixed);
        settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        return settings;
    }

    /** The messages of a failure and its causes, since Kafka's own often says only which step failed. */
    public static String describe(Throwable failure) {
        StringBuilder text = new StringBuilder(failure.toString());
        Throwable cause = failure.getCause();
        for (int depth = 0; cause != null && depth < 5; depth++, cause = cause.getCause()) {
            text.append(": ").append(cause);
        }
        return text.toString().replaceAll("org\\.apache\\.kafka\\.[a-z.]+", "");
    }

    /** Leaves out the properties, which hold passwords. */
    @Override
    public String toString() {
        return "topic " + name + " at " + bootstrap;
    }
}
