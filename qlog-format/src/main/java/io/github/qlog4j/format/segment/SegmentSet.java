package io.github.qlog4j.format.segment;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Segments of any agents, as they were when they were found. It keeps only each file's name, size and id, and holds
 * none open. Immutable.
 */
public final class SegmentSet {
    /** A chain is read in passes of a few stripes each, so that a pass has no more than this part of the memory. */
    private static final int MEMORY_TO_PASS = 4;

    /** Each pass opens every segment, which is not worth it for less. */
    private static final int LEAST_BYTES_OF_VISIT = 32 << 10;

    /** For each chain, its segments by their numbers. */
    private final Map<String, NavigableMap<Long, Segment>> chains = new LinkedHashMap<>();

    /** Leaves out, with a report, each file that is no segment. Of two copies it takes the longer. */
    public SegmentSet(Collection<Path> files, SegmentReading reading) {
        for (Path file : files) {
            try (SegmentReader reader = new SegmentReader(file, Long.MAX_VALUE, reading)) {
                SegmentId id = reader.readId();
                if (id != null) {
                    chains.computeIfAbsent(id.chain(), chain -> new TreeMap<>())
                            .merge(
                                    id.number(),
                                    new Segment(file, reader.size(), id),
                                    (one, other) -> other.size() > one.size() ? other : one);
                }
            } catch (NoSuchFileException deletedMeanwhile) {
                // The traces that go on after it tell what they lack.
            } catch (IOException e) {
                reading.report(
                        file,
                        0,
                        "cannot be read: " + (e instanceof AccessDeniedException ? "permission denied" : e.toString()));
            }
        }
    }

    public boolean isEmpty() {
        return chains.isEmpty();
    }

    /** Every trace: chain by chain, and within a pass in the order in which they ended. */
    public GatheredTraces readAll(SegmentReading reading) {
        List<Supplier<ChainReader>> passes = new ArrayList<>();
        for (NavigableMap<Long, Segment> chain : chains.values()) {
            int width = Stripes.COUNT / passesFor(chain.values(), reading);
            for (int first = 0; first < Stripes.COUNT; first += width) {
                int stripes = Stripes.ALL >>> (Stripes.COUNT - width) << first;
                passes.add(() -> ChainReader.ofStripes(chain.values(), stripes, reading));
            }
        }
        return new Passes(passes.iterator());
    }

    /** The traces that have this ODCID or group_id, in any letter case, from the oldest of each chain. */
    public List<FoundTrace> find(String name, SegmentReading reading) throws IOException {
        List<FoundTrace> found = new ArrayList<>();
        for (Map.Entry<String, NavigableMap<Long, Segment>> chain : chains.entrySet()) {
            NameSearch search = new NameSearch(name, reading);
            for (Segment segment : chain.getValue().values()) {
                search.searchIn(segment);
            }
            search.found().forEach((id, note) -> found.add(new FoundTrace(chain.getKey(), id, note.properties())));
        }
        return found;
    }

    public GatheredTraces read(List<FoundTrace> traces, SegmentReading reading) {
        Map<String, Set<Long>> ids = traces.stream()
                .collect(Collectors.groupingBy(
                        FoundTrace::chain, LinkedHashMap::new, Collectors.mapping(FoundTrace::id, Collectors.toSet())));
        List<Supplier<ChainReader>> passes = new ArrayList<>();
        ids.forEach((chain, some) -> passes.add(() -> ChainReader.ofTraces(segmentsOf(chain), some, reading)));
        return new Passes(passes.iterator());
    }

    Set<String> chains() {
        return chains.keySet();
    }

    Collection<Segment> segmentsOf(String chain) {
        return Objects.requireNonNull(chains.get(chain)).values();
    }

    /** A power of two. */
    private static int passesFor(Collection<Segment> chain, SegmentReading reading) {
        long bytes = chain.stream().mapToLong(Segment::size).sum();
        long wanted =
                Math.min(2 * MEMORY_TO_PASS * bytes / reading.heldBytes, bytes / chain.size() / LEAST_BYTES_OF_VISIT);
        return (int) Math.min(Stripes.COUNT, Long.highestOneBit(wanted | 1));
    }

    /** Begins each pass only when the one before is over. */
    private static final class Passes implements GatheredTraces {
        private final Iterator<Supplier<ChainReader>> passes;
        private @Nullable ChainReader current;

        Passes(Iterator<Supplier<ChainReader>> passes) {
            this.passes = passes;
        }

        @Override
        public @Nullable GatheredTrace next() throws IOException {
            GatheredTrace trace = current == null ? null : current.next();
            while (trace == null && passes.hasNext()) {
                close();
                current = passes.next().get();
                trace = current.next();
            }
            return trace;
        }

        @Override
        public void close() throws IOException {
            if (current != null) {
                current.close();
            }
        }
    }
}
