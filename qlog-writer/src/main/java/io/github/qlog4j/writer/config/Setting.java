package io.github.qlog4j.writer.config;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.privacy.Pseudonyms;
import io.github.qlog4j.format.setting.Choices;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One setting: its variable, its default, how its text is read and which values it takes.
 *
 * @param parser throws an {@link IllegalArgumentException} whose message says what is accepted
 * @param accepted the words for the values that pass {@code valid}
 */
public record Setting<T>(
        String variable, T byDefault, Function<String, T> parser, Predicate<T> valid, String accepted) {
    public static final long UNLIMITED = Quantities.UNLIMITED;
    public static final Duration FOREVER = Duration.ofSeconds(Long.MAX_VALUE);

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    public static final Setting<Optional<Path>> DIRECTORY = any("QLOGDIR", Optional.empty(), Setting::path);
    public static final Setting<Optional<Path>> FILE = any("QLOGFILE", Optional.empty(), Setting::file);
    public static final Setting<Compression> COMPRESSION =
            any("QLOG_COMPRESSION", Compression.of(Codec.NONE), Compression::parse);
    public static final Setting<Schema> SCHEMA = choice("QLOG_SCHEMA", Schema.V0_3);
    public static final Setting<Format> FORMAT = choice("QLOG_FORMAT", Format.JSON_SEQ);
    public static final Setting<TimeFormat> TIME_FORMAT = choice("QLOG_TIME_FORMAT", TimeFormat.RELATIVE);
    public static final Setting<Level> LEVEL = choice("QLOG_LEVEL", Level.EXTRA);
    public static final Setting<EventSelection> EVENTS = any("QLOG_EVENTS", EventSelection.ALL, EventSelection::parse);
    public static final Setting<Double> SAMPLE = new Setting<>(
            "QLOG_SAMPLE", 1.0, Quantities::share, share -> share >= 0 && share <= 1, "from 0 to 1, or 0% to 100%");
    public static final Setting<Mode> MODE = choice("QLOG_MODE", Mode.ALL);
    public static final Setting<Overflow> OVERFLOW = choice("QLOG_OVERFLOW", Overflow.DROP);
    public static final Setting<Redaction> REDACT = choice("QLOG_REDACT", Redaction.SECRETS);
    public static final Setting<String> REDACT_KEY = any(Pseudonyms.KEY_VARIABLE, "", key -> key);
    public static final Setting<Long> MEMORY = new Setting<>(
            "QLOG_MEMORY",
            Math.min(64L << 20, HEAP / 4),
            Quantities::size,
            bytes -> bytes >= 256 << 10 && bytes <= Math.min(HEAP / 10 * 6, 8L << 30),
            "from 256K to 60% of the heap, which is " + (HEAP >> 20) + "M here, and at most 8G");
    public static final Setting<Integer> THREADS = new Setting<>(
            "QLOG_THREADS",
            Math.max(1, Math.min(64, Runtime.getRuntime().availableProcessors() / 8)),
            Quantities::count,
            count -> count >= 1 && count <= 64,
            "from 1 to 64");
    public static final Setting<Integer> MAX_OPEN_TRACES = new Setting<>(
            "QLOG_MAX_OPEN_TRACES",
            (int) Math.min(200_000, HEAP / 2048),
            Quantities::count,
            count -> count >= 1 && count <= 10_000_000,
            "from 1 to 10000000");
    public static final Setting<Duration> FLUSH_INTERVAL =
            time("QLOG_FLUSH_INTERVAL", Duration.ofSeconds(1), Quantities::time);
    public static final Setting<Duration> CLOSE_TIMEOUT =
            time("QLOG_CLOSE_TIMEOUT", Duration.ofSeconds(30), Quantities::time);
    public static final Setting<Long> MAX_TRACE_SIZE = limit("QLOG_MAX_TRACE_SIZE");
    public static final Setting<Long> MAX_DIR_SIZE = limit("QLOG_MAX_DIR_SIZE");
    public static final Setting<Duration> MAX_AGE = time("QLOG_MAX_AGE", FOREVER, Quantities::age);

    public static final Setting<Long> SEGMENT_SIZE = new Setting<>(
            "QLOG_SEGMENT_SIZE",
            64L << 20,
            Quantities::size,
            bytes -> bytes >= 16 << 10 && bytes <= 1 << 30,
            "from 16K to 1G");
    public static final Setting<Duration> SEGMENT_AGE =
            time("QLOG_SEGMENT_AGE", Duration.ofMinutes(1), Quantities::age);

    static final List<Setting<?>> ALL = List.of(
            DIRECTORY,
            FILE,
            COMPRESSION,
            SCHEMA,
            FORMAT,
            TIME_FORMAT,
            LEVEL,
            EVENTS,
            SAMPLE,
            MODE,
            OVERFLOW,
            REDACT,
            REDACT_KEY,
            MEMORY,
            THREADS,
            MAX_OPEN_TRACES,
            FLUSH_INTERVAL,
            CLOSE_TIMEOUT,
            MAX_TRACE_SIZE,
            MAX_DIR_SIZE,
            MAX_AGE,
            SEGMENT_SIZE,
            SEGMENT_AGE);

    /** Reads a text as a valid value, or throws with the words for what is accepted. */
    public T parse(String text) {
        T value = parser.apply(text);
        if (!valid.test(value)) {
            throw new IllegalArgumentException(accepted);
        }
        return value;
    }

    /** Returns a value that code gave, or throws if it is not valid. */
    public T checked(T value) {
        if (!valid.test(Objects.requireNonNull(value, variable))) {
            throw new IllegalArgumentException(variable + " cannot be " + value + ". Accepted: " + accepted);
        }
        return value;
    }

    private static <T> Setting<T> any(String variable, T byDefault, Function<String, T> parser) {
        return new Setting<>(variable, byDefault, parser, value -> true, "");
    }

    private static Setting<Long> limit(String variable) {
        return new Setting<>(
                variable,
                UNLIMITED,
                text -> text.equalsIgnoreCase("unlimited") ? UNLIMITED : Quantities.size(text),
                bytes -> bytes >= 4096,
                "at least 4K, or unlimited");
    }

    private static Setting<Duration> time(String variable, Duration byDefault, Function<String, Duration> parser) {
        return new Setting<>(
                variable,
                byDefault,
                text -> text.equalsIgnoreCase("unlimited") ? FOREVER : parser.apply(text),
                time -> time.compareTo(Duration.ofMillis(1)) >= 0,
                "at least 1ms, or unlimited");
    }

    private static <E extends Enum<E>> Setting<E> choice(String variable, E byDefault) {
        return any(variable, byDefault, text -> Choices.parse(byDefault.getDeclaringClass(), text));
    }

    private static Optional<Path> file(String text) {
        if (text.equals("-") || text.endsWith("/") || text.endsWith(File.separator)) {
            throw new IllegalArgumentException("the path of a file, or /dev/stdout; QLOGDIR takes a directory");
        }
        return path(text);
    }

    private static Optional<Path> path(String text) {
        // No shell has expanded the ~ of a unit file, an env file or a property.
        boolean inHome = text.equals("~") || text.startsWith("~/");
        try {
            return Optional.of(Path.of(inHome ? System.getProperty("user.home") + text.substring(1) : text));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("a path (" + e.getReason() + ")", e);
        }
    }
}
