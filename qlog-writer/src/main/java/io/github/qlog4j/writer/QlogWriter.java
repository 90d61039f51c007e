package io.github.qlog4j.writer;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.writer.agent.AgentAssembly;
import io.github.qlog4j.writer.agent.AgentSetup;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.EnvironmentSettings;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import io.github.qlog4j.writer.sink.Sink;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Configures and starts an agent in code. Each method stands for a setting, and throws an
 * {@link IllegalArgumentException} for a bad value. A later call wins over an earlier one, also among
 * {@link #directory}, {@link #file} and {@link #stream}. For one thread.
 */
public final class QlogWriter {
    private final Settings settings = new Settings();
    private final List<Sink> sinks = new ArrayList<>();
    private @Nullable Environment environment;
    private @Nullable OutputStream stream;
    private @Nullable Consumer<Path> onFileFinished;
    private Clocks clocks = Clocks.SYSTEM;
    private boolean closeOnExit = true;

    private QlogWriter() {}

    /** Begins with the defaults and no destination; the environment plays no part unless it is asked for. */
    public static QlogWriter builder() {
        return new QlogWriter();
    }

    /**
     * Takes over each setting that the environment or a system property gives, and any sink that they choose. A bad
     * value is reported through {@link System.Logger} and changes nothing. Call it last to let operators overrule
     * the code.
     */
    public QlogWriter fromEnvironment() {
        environment = Environment.ofThisProcess();
        Settings given = EnvironmentSettings.read(environment);
        if (given.isSet(Setting.DIRECTORY) || given.isSet(Setting.FILE)) {
            to(Optional.empty(), Optional.empty(), null);
        }
        settings.setAll(given);
        return this;
    }

    /** {@code QLOGDIR}: a file for each trace in this directory, which is created if it is missing. */
    public QlogWriter directory(Path directory) {
        return to(Optional.of(directory), Optional.empty(), null);
    }

    /**
     * {@code QLOGFILE}: all traces in this file, whose extension picks the format and codec.
     */
    public QlogWriter file(Path file) {
        return to(Optional.empty(), Optional.of(file), null);
    }

    /**
     * All traces in this stream. It is flushed after each piece, and not closed.
     */
    public QlogWriter stream(OutputStream out) {
        return to(Optional.empty(), Optional.empty(), Objects.requireNonNull(out, "out"));
    }

    /**
     * Adds a sink, which gets every trace beside the other destinations and is closed with the agent. Beside
     * {@link #file} or {@link #stream} it gets what they get: one trace that holds all connections.
     */
    public QlogWriter sink(Sink sink) {
        sinks.add(Objects.requireNonNull(sink, "sink"));
        return this;
    }

    /** {@code QLOG_COMPRESSION}, at the default level of the codec. */
    public QlogWriter compression(Codec codec) {
        return set(Setting.COMPRESSION, Compression.of(codec));
    }

    /** {@code QLOG_COMPRESSION}, at a level that {@link Codec} lists. */
    public QlogWriter compression(Codec codec, int level) {
        try {
            return set(Setting.COMPRESSION, new Compression(codec, level));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(codec + " has no level " + level + ". Accepted: " + e.getMessage(), e);
        }
    }

    /** {@code QLOG_SCHEMA}. */
    public QlogWriter schema(Schema schema) {
        return set(Setting.SCHEMA, schema);
    }

    /** {@code QLOG_FORMAT}. */
    public QlogWriter format(Format format) {
        return set(Setting.FORMAT, format);
    }

    /** {@code QLOG_TIME_FORMAT}. */
    public QlogWriter timeFormat(TimeFormat timeFormat) {
        return set(Setting.TIME_FORMAT, timeFormat);
    }

    /** {@code QLOG_LEVEL}. */
    public QlogWriter level(Level level) {
        return set(Setting.LEVEL, level);
    }

    /** {@code QLOG_EVENTS}: names or globs with commas between, and {@code -} in front of those to leave out. */
    public QlogWriter events(String selection) {
        try {
            return set(Setting.EVENTS, EventSelection.parse(selection));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("QLOG_EVENTS takes " + e.getMessage(), e);
        }
    }

    /** {@code QLOG_SAMPLE}: the share of connections that get a trace, from 0 to 1. */
    public QlogWriter sampleRate(double share) {
        return set(Setting.SAMPLE, share);
    }

    /** {@code QLOG_MODE}. */
    public QlogWriter mode(Mode mode) {
        return set(Setting.MODE, mode);
    }

    /** {@code QLOG_OVERFLOW}. */
    public QlogWriter overflow(Overflow overflow) {
        return set(Setting.OVERFLOW, overflow);
    }

    /** {@code QLOG_REDACT}. */
    public QlogWriter redaction(Redaction redaction) {
        return set(Setting.REDACT, redaction);
    }

    /**
     * {@code QLOG_REDACT_KEY}: the secret from which strict redaction makes its pseudonyms. Without one it is random,
     * so pseudonyms match only within this agent.
     */
    public QlogWriter redactionKey(String key) {
        return set(Setting.REDACT_KEY, key);
    }

    /** {@code QLOG_MEMORY}: the heap for rings and pages together. */
    public QlogWriter memoryBytes(long bytes) {
        return set(Setting.MEMORY, bytes);
    }

    /** {@code QLOG_THREADS}: how many consumers share the traces. */
    public QlogWriter threads(int count) {
        return set(Setting.THREADS, count);
    }

    /** {@code QLOG_MAX_OPEN_TRACES}: beyond so many, a new trace does nothing and is counted. */
    public QlogWriter maxOpenTraces(int count) {
        return set(Setting.MAX_OPEN_TRACES, count);
    }

    /**
     * {@code QLOG_FLUSH_INTERVAL}: how long an event waits for its trace's file; up to ten times that under load. If it
     * is not set, many active traces share one journal, which costs far less.
     */
    public QlogWriter flushInterval(Duration interval) {
        return set(Setting.FLUSH_INTERVAL, interval);
    }

    /** {@code QLOG_CLOSE_TIMEOUT}: how long closing the agent may take. */
    public QlogWriter closeTimeout(Duration timeout) {
        return set(Setting.CLOSE_TIMEOUT, timeout);
    }

    /** {@code QLOG_MAX_TRACE_SIZE}: the most JSON, before compression, for one trace. */
    public QlogWriter maxTraceBytes(long bytes) {
        return set(Setting.MAX_TRACE_SIZE, bytes);
    }

    /** {@code QLOG_MAX_DIR_SIZE}: the oldest finished files are deleted to stay below it. */
    public QlogWriter maxDirectoryBytes(long bytes) {
        return set(Setting.MAX_DIR_SIZE, bytes);
    }

    /** {@code QLOG_MAX_AGE}: finished files are deleted at this age. */
    public QlogWriter maxAge(Duration age) {
        return set(Setting.MAX_AGE, age);
    }

    /** {@code QLOG_SEGMENT_SIZE}: in {@link Mode#ON_DEMAND}, a segment is closed once it has this size. */
    public QlogWriter segmentBytes(long bytes) {
        return set(Setting.SEGMENT_SIZE, bytes);
    }

    /** {@code QLOG_SEGMENT_AGE}: in {@link Mode#ON_DEMAND}, a segment is closed once its first event is this old. */
    public QlogWriter segmentAge(Duration age) {
        return set(Setting.SEGMENT_AGE, age);
    }

    /**
     * Has each file passed to a listener once it is whole and has its final name, segments and recovered files too. The
     * listener runs on one thread of the agent, and may move or delete the file. While it is 65,536 files behind, it
     * misses further ones, which is reported.
     */
    public QlogWriter onFileFinished(Consumer<Path> listener) {
        onFileFinished = Objects.requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Replaces the clocks, as a simulation must. {@code nanoTime} times events in place of {@link System#nanoTime()},
     * also for {@code log(long)}, and {@code wallClock} dates the start of a trace. Threads that log call them, so they
     * must be thread-safe and not throw.
     */
    public QlogWriter clocks(LongSupplier nanoTime, InstantSource wallClock) {
        clocks = new Clocks(
                Objects.requireNonNull(nanoTime, "nanoTime"), Objects.requireNonNull(wallClock, "wallClock"));
        return this;
    }

    /**
     * Whether a shutdown hook closes the agent; it does by default. Turn it off if a hook of your own still logs, and
     * close the agent there.
     */
    public QlogWriter closeOnExit(boolean close) {
        closeOnExit = close;
        return this;
    }

    /**
     * Starts the agent. A destination that cannot be written is reported, not thrown, and is tried again.
     *
     * @return the agent, or {@link Qlog#disabled()} if there is no destination or {@code qlog-api} is from another
     *     release
     */
    public Qlog start() {
        return AgentAssembly.start(new AgentSetup(
                settings.copy(), environment, stream, List.copyOf(sinks), onFileFinished, clocks, closeOnExit));
    }

    private QlogWriter to(Optional<Path> directory, Optional<Path> file, @Nullable OutputStream out) {
        stream = out;
        return set(Setting.DIRECTORY, directory).set(Setting.FILE, file);
    }

    private <T> QlogWriter set(Setting<T> setting, T value) {
        settings.set(setting, value);
        return this;
    }
}
