package io.github.qlog4j.writer.agent;

import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.sink.Sink;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an agent is started from.
 *
 * @param environment where sink providers look, or null if they are not asked
 */
public record AgentSetup(
        Settings settings,
        @Nullable Environment environment,
        @Nullable OutputStream stream,
        List<Sink> sinks,
        @Nullable Consumer<Path> onFileFinished,
        Clocks clocks,
        boolean closeOnExit) {}
