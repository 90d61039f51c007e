package io.github.qlog4j.tools;

import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.input.Input;
import io.github.qlog4j.tools.input.Layouts;
import io.github.qlog4j.tools.input.Problems;
import io.github.qlog4j.tools.input.RecordSource;
import io.github.qlog4j.tools.input.Refusal;
import io.github.qlog4j.tools.input.SegmentStream;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.tools.input.SharedFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the traces of a qlog and their events, one at a time and in memory that does not grow with the file. The
 * version, serialization, compression and text encoding are found from the content.
 *
 * <p>It also reads the segments of on-demand mode, one or a directory of them, where each connection is a trace.
 * Connections too long for memory then wait in a temporary file.
 *
 * <p>Everything readable is read, and each part that is not is passed to the warning listener, on the calling thread.
 * A reader is not thread-safe.
 */
public final class QlogReader implements Closeable {
    private final String name;
    private final Problems problems;
    private final Input input;
    private final RecordSource framing;
    private @Nullable EventShaper shaper;
    private boolean hasEvents;
    private boolean hasOtherRecords;

    private interface Opening {
        RecordSource from(Input input) throws IOException;
    }

    private QlogReader(String name, Consumer<? super QlogWarning> warnings, Opening opening) throws IOException {
        this.name = name;
        problems = (line, offset, message) -> warnings.accept(new QlogWarning(name, line, offset, message));
        input = new Input(
                name,
                problems,
                (segment, offset, message) ->
                        warnings.accept(new QlogWarning(segment, QlogWarning.NO_LINE, offset, message)));
        try {
            framing = opening.from(input);
        } catch (IOException | RuntimeException e) {
            input.close();
            if (e instanceof Refusal refusal) {
                throw named(refusal);
            }
            throw e;
        }
    }

    /**
     * Opens a file, or the segments that a directory has now.
     *
     * @param file the file, with any name, or the directory
     * @param warnings hears of each part that cannot be read
     * @return a reader before the first trace
     * @throws QlogFormatException if the file is empty or no qlog
     * @throws IOException if the file cannot be read
     */
    public static QlogReader open(Path file, Consumer<? super QlogWarning> warnings) throws IOException {
        return open(file, false, warnings);
    }

    /**
     * Opens a stream, which the reader closes. A contained qlog is first copied to a temporary file, because the
     * fields of a trace may follow its events; a sequential one is read as it arrives.
     *
     * @param in the stream
     * @param name what warnings and exceptions call the stream
     * @param warnings hears of each part that cannot be read
     * @return a reader before the first trace
     * @throws QlogFormatException if the stream is empty or no qlog
     * @throws IOException if the stream cannot be read
     */
    public static QlogReader open(InputStream in, String name, Consumer<? super QlogWarning> warnings)
            throws IOException {
        return new QlogReader(name, warnings, input -> input.open(in));
    }

    /**
     * Opens a file that is still being written. At its end the reader waits for more, until the file is renamed or
     * deleted, as a {@code .part} file is when its trace closes, or the thread is interrupted. A directory is
     * followed through its segments for as long as it exists. In segments, a connection that is still open comes as one
     * trace for each time that there is more of it.
     *
     * @param file the file or directory
     * @param warnings hears of each part that cannot be read
     * @return a reader before the first trace
     * @throws QlogFormatException if the file is no qlog
     * @throws IOException if the file cannot be read
     */
    public static QlogReader follow(Path file, Consumer<? super QlogWarning> warnings) throws IOException {
        return open(file, true, warnings);
    }

    private static QlogReader open(Path file, boolean follow, Consumer<? super QlogWarning> warnings)
            throws IOException {
        boolean isDirectory = Files.isDirectory(file);
        if (isDirectory || SegmentFiles.isSegment(file)) {
            List<Path> segments = isDirectory ? SegmentFiles.in(file) : List.of(file);
            if (segments.isEmpty() && !(follow && SegmentFiles.mayComeTo(file))) {
                throw new QlogFormatException(file + ": is a directory without segments, not a qlog file");
            }
            return open(
                    follow ? SegmentStream.following(file, List.of()) : new Segments(segments).open(List.of(), null),
                    file.toString(),
                    warnings);
        }
        return Files.isRegularFile(file)
                ? new QlogReader(file.toString(), warnings, input -> input.open(SharedFile.open(file, follow)))
                : open(Files.newInputStream(file), file.toString(), warnings);
    }

    /**
     * Moves to the next trace, past any events of the current one that were not read.
     *
     * @return its header, or null after the last trace
     * @throws QlogFormatException if the input is no qlog or is beyond a limit
     * @throws IOException if the input cannot be read
     */
    public @Nullable QlogTrace nextTrace() throws IOException {
        try {
            RecordSource.Header header = framing.nextTrace();
            QlogTrace trace = header == null ? null : new QlogTrace(header.file(), header.trace());
            shaper = trace == null ? null : new EventShaper(trace);
            hasEvents = false;
            hasOtherRecords = false;
            return trace;
        } catch (Refusal refusal) {
            throw named(refusal);
        }
    }

    /**
     * Reads the next event of the current trace.
     *
     * @return the event, or null after the trace's last one
     * @throws IllegalStateException if {@link #nextTrace} has not given a trace
     * @throws QlogFormatException if the input is beyond a limit, or none of the trace's records is an event
     * @throws IOException if the input cannot be read
     */
    public @Nullable QlogEvent nextEvent() throws IOException {
        EventShaper current = shaper;
        if (current == null) {
            throw new IllegalStateException("there is no current trace: call nextTrace() first");
        }
        try {
            for (RecordSource.Entry entry; (entry = framing.nextEntry()) != null; ) {
                QlogEvent event = current.shape(entry.value(), entry.line());
                if (event != null) {
                    hasEvents = true;
                    return event;
                }
                hasOtherRecords = true;
                problems.report(entry.line(), entry.offset(), "skipped a record that has neither a name nor data");
            }
            if (hasOtherRecords && !hasEvents) {
                hasOtherRecords = false;
                throw Layouts.unknown("none of a trace's records is an event");
            }
            return null;
        } catch (Refusal refusal) {
            throw named(refusal);
        }
    }

    private QlogFormatException named(Refusal refusal) {
        return new QlogFormatException(name + ": " + refusal.getMessage());
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
