package io.github.qlog4j.tools;

import io.github.qlog4j.format.segment.FoundTrace;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds for {@link WellKnownQlog} the traces in the segments that are directly in a directory. Thread-safe. */
final class ServedSegments {
    private static final Pattern NAME = Pattern.compile("([0-9a-f]+)(?:-(\\d+))?(_[a-z]+)?");

    /** A listing that takes this long and finds no segment is of a large directory of files. */
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** So that listing such a directory takes at most a twentieth of the time. */
    private static final int PAUSE_TO_LISTING = 20;

    private final Path directory;
    private volatile long nextListing = System.nanoTime();

    ServedSegments(Path directory) {
        this.directory = directory;
    }

    /**
     * @param name an ODCID in lower case, perhaps with a number and a vantage point as in a file's name
     * @param vantagePoints what is tried after the name, in this order
     * @param file the file of that name, if any, which is the answer unless it lacks a beginning that the segments have
     */
    Optional<ResponseBody> find(
            String name, List<String> vantagePoints, @Nullable Path file, Format format, Codec codec) {
        Matcher parts = NAME.matcher(name);
        try {
            List<Path> files = list();
            if (files.isEmpty() || !parts.matches()) {
                return Optional.empty();
            }
            Segments segments = new Segments(files);
            List<FoundTrace> found = segments.find(parts.group(1));
            long number = parts.group(2) == null ? 1 : Long.parseLong(parts.group(2));
            for (String vantagePoint : vantagePoints) {
                String stem = parts.group(1) + Objects.requireNonNullElse(parts.group(3), "") + vantagePoint;
                // By the name of its file, so that a group_id, which anyone might guess, finds nothing.
                List<FoundTrace> named = found.stream()
                        .filter(trace -> Segments.stemOf(trace).equals(stem))
                        .toList();
                if (number >= 1 && number <= named.size()) {
                    FoundTrace trace = named.get((int) number - 1);
                    return file != null && !segments.beginBefore(file, trace)
                            ? Optional.empty()
                            : Optional.of(() -> new PackingStream(segments.open(trace, format), codec));
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            // Without a file, a 404 would say that there is no such trace.
            return file != null
                    ? Optional.empty()
                    : Optional.of(() -> {
                        throw e;
                    });
        }
    }

    private List<Path> list() throws IOException {
        long began = System.nanoTime();
        if (began - nextListing < 0) {
            return List.of();
        }
        List<Path> files;
        try {
            files = SegmentFiles.in(directory);
        } catch (FileSystemException missingOrNotToBeListed) {
            return List.of();
        }
        long nanos = System.nanoTime() - began;
        nextListing = began + (files.isEmpty() && nanos > SLOW_NANOS ? PAUSE_TO_LISTING * nanos : 0);
        return files.stream().filter(file -> !Files.isSymbolicLink(file)).toList();
    }
}
