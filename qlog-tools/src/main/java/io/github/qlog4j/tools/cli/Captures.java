package io.github.qlog4j.tools.cli;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.capture.CaptureFile;
import io.github.qlog4j.tools.capture.CaptureReplay;
import io.github.qlog4j.tools.input.Decoding;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.tools.output.TemporaryFiles;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.wire.KeyLog;
import io.github.qlog4j.writer.QlogWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The packet captures among a command's inputs. Each is decoded once, when it is first opened, into temporary segments
 * that stay until the command ends.
 */
final class Captures implements Closeable {
    private final Console console;
    private final KeyLog keyLog;
    private final @Nullable VantagePoint vantagePoint;
    private final boolean hasKeys;
    private final Supplier<QlogWriter> agents;
    private final Map<Path, Segments> decoded = new HashMap<>();
    private final List<Path> directories = new ArrayList<>();
    private boolean hasAny;

    /** @param agents each with the schema and the redaction that the command wants */
    Captures(Console console, List<Path> keyFiles, @Nullable VantagePoint vantagePoint, Supplier<QlogWriter> agents)
            throws IOException {
        this.console = console;
        this.vantagePoint = vantagePoint;
        this.agents = agents;
        hasKeys = !keyFiles.isEmpty();
        keyLog = KeyFiles.read(keyFiles, console);
    }

    /** Whether an option says that the user has captures. */
    boolean areExpected() {
        return hasKeys || vantagePoint != null;
    }

    /** The input itself, unless it is a capture. A pipe cannot be looked into first, so there the options decide. */
    InputFile recognise(InputFile input) {
        if (input.segments() != null || (input.found() && !areExpected())) {
            return input;
        }
        boolean isCapture = isPipe(input) ? areExpected() : isCapture(input.path());
        hasAny |= isCapture;
        return isCapture ? input.standingFor(() -> segmentsOf(input)) : input;
    }

    void warnOfUnusedOptions() {
        if (areExpected() && !hasAny) {
            console.warn("--keys and --vantage-point are for packet captures, and no input is one");
        }
    }

    @Override
    public void close() throws IOException {
        for (Path directory : directories) {
            TemporaryFiles.delete(directory);
        }
    }

    private synchronized Segments segmentsOf(InputFile input) throws IOException {
        Segments segments = decoded.get(input.path());
        if (segments == null) {
            try {
                segments = decode(input);
            } catch (IOException e) {
                throw new IOException(input.describe(e), e);
            }
            decoded.put(input.path(), segments);
        }
        return segments;
    }

    private Segments decode(InputFile input) throws IOException {
        Path directory = TemporaryFiles.track(Files.createTempDirectory("qlog"));
        directories.add(directory);
        Path file = isPipe(input) ? copy(input, directory.resolve("capture")) : input.path();
        Path segments = directory.resolve("segments");
        new CaptureReplay(
                        keyLog,
                        Objects.requireNonNullElse(vantagePoint, VantagePoint.SERVER),
                        warning -> console.warn(input.name() + ": " + warning))
                .run(
                        () -> Decoding.unpack(Files.newInputStream(file)),
                        agents.get().directory(segments));
        return new Segments(SegmentFiles.in(segments));
    }

    private Path copy(InputFile pipe, Path file) throws IOException {
        try (InputStream in = pipe.isStandardInput() ? console.in : Files.newInputStream(pipe.path())) {
            Files.copy(in, file);
        }
        return file;
    }

    private static boolean isPipe(InputFile input) {
        return input.isStandardInput() || (Files.exists(input.path()) && !Files.isRegularFile(input.path()));
    }

    private static boolean isCapture(Path file) {
        try (InputStream in = Decoding.unpack(Files.newInputStream(file))) {
            return CaptureFile.begins(in.readNBytes(CaptureFile.MAGIC_BYTES));
        } catch (IOException whoeverReadsItSaysSo) {
            return false;
        }
    }
}
