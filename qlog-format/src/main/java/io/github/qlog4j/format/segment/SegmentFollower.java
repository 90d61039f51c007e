package io.github.qlog4j.format.segment;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives the traces of a directory or of one segment, and waits for more while that can come. A trace that is still open
 * comes in several parts.
 */
public final class SegmentFollower implements GatheredTraces {
    private static final int POLL_MILLIS = 200;

    private final Path path;
    private final boolean isDirectory;
    private final Predicate<GatheredTrace> wanted;
    private final SegmentReading reading;
    private final Map<String, ChainReader> chains = new HashMap<>();
    private final Queue<ChainReader> withNews = new ArrayDeque<>();

    /** The closed segments that it has been through. */
    private final Set<Path> done = new HashSet<>();

    private boolean mayGrow = true;
    private boolean hasLooked;

    /** @param names the ODCIDs or group_ids of the traces that are wanted, or none for all */
    public SegmentFollower(Path path, List<String> names, SegmentReading reading) {
        this.path = path;
        this.reading = reading;
        isDirectory = Files.isDirectory(path);
        wanted = trace -> names.isEmpty() || names.stream().anyMatch(name -> IndexKeys.names(name, trace.properties()));
    }

    @Override
    public @Nullable GatheredTrace next() throws IOException {
        while (!withNews.isEmpty() || mayGrow) {
            if (withNews.isEmpty()) {
                look();
                continue;
            }
            GatheredTrace trace = withNews.element().next();
            if (trace == null) {
                withNews.remove();
            } else if (wanted.test(trace)) {
                return trace;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        for (ChainReader chain : chains.values()) {
            chain.close();
        }
    }

    private void look() throws IOException {
        if (hasLooked) {
            pause();
        }
        hasLooked = true;
        // Asked before the read, so that what was written just before a rename is not missed.
        mayGrow = (isDirectory || SegmentFiles.isOpen(path)) && Files.exists(path);
        List<Path> files = !isDirectory ? List.of(path) : mayGrow ? SegmentFiles.in(path) : List.of();
        done.retainAll(new HashSet<>(files));
        SegmentSet set = new SegmentSet(
                files.stream()
                        .filter(file -> SegmentFiles.isOpen(file) || done.add(file))
                        .toList(),
                reading);
        for (String name : set.chains()) {
            ChainReader chain = chains.computeIfAbsent(name, unused -> ChainReader.following(wanted, reading));
            chain.goOnWith(set.segmentsOf(name));
            withNews.add(chain);
        }
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for more events");
        }
    }
}
