package io.github.qlog4j.format.segment;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes a {@link TraceGatherer} through the segments of one chain, in their order. For one thread. */
final class ChainReader implements GatheredTraces {
    private static final long NO_NUMBER = -1;

    private final SegmentReading reading;
    private final TraceGatherer gatherer;

    /** Null if all traces of its stripes are wanted. */
    private final @Nullable Set<Long> ids;

    /** If it follows a chain that grows, which of the parts of traces are read. */
    private final @Nullable Predicate<GatheredTrace> follows;

    private Iterator<Segment> segments;
    private @Nullable SegmentReader reader;
    private boolean released;

    /** Of the segment that was entered last: its number, and how far it is read. */
    private long number = NO_NUMBER;

    private long position;

    private ChainReader(
            Collection<Segment> chain,
            int stripes,
            @Nullable Set<Long> ids,
            @Nullable Predicate<GatheredTrace> follows,
            SegmentReading reading) {
        this.reading = reading;
        this.ids = ids;
        this.follows = follows;
        segments = chain.iterator();
        gatherer = new TraceGatherer(reading, stripes, ids == null ? id -> true : ids::contains);
    }

    static ChainReader ofStripes(Collection<Segment> chain, int stripes, SegmentReading reading) {
        return new ChainReader(chain, stripes, null, null, reading);
    }

    static ChainReader ofTraces(Collection<Segment> chain, Set<Long> ids, SegmentReading reading) {
        return new ChainReader(
                chain,
                ids.stream().mapToInt(Stripes::setOf).reduce(Stripes.NONE, (some, more) -> some | more),
                ids,
                null,
                reading);
    }

    /** One that gives each trace in parts, as far as the segments that it is {@linkplain #goOnWith given} have it. */
    static ChainReader following(Predicate<GatheredTrace> isRead, SegmentReading reading) {
        return new ChainReader(List.of(), Stripes.ALL, null, isRead, reading);
    }

    /** Call it once {@link #next} has given null. What it has read of them is passed over. */
    void goOnWith(Collection<Segment> chain) {
        segments = chain.stream()
                .filter(segment -> segment.id().number() > number
                        || (segment.id().number() == number && segment.size() > position))
                .toList()
                .iterator();
        released = false;
    }

    @Override
    public @Nullable GatheredTrace next() throws IOException {
        GatheredTrace trace;
        while ((trace = gatherer.takeReady()) == null && !released) {
            released = !readBlock();
            boolean tooMuch = gatherer.heldBytes() > reading.heldBytes;
            if (follows != null && (released || tooMuch)) {
                gatherer.releaseNews(follows);
            } else if (released) {
                gatherer.releaseAll();
            } else if (tooMuch) {
                gatherer.spill();
            }
        }
        return trace;
    }

    @Override
    public void close() throws IOException {
        try (gatherer) {
            leave();
        }
    }

    /** Says whether there may be more. */
    private boolean readBlock() throws IOException {
        SegmentReader current = reader;
        if (current == null) {
            boolean more = segments.hasNext();
            if (more) {
                enter(segments.next());
            }
            return more;
        }
        // One pass of those that read everything also looks at the blocks without records, so that all damage is told.
        if (!current.readBlock(gatherer.stripes, ids == null && (gatherer.stripes & 1) != 0, gatherer)) {
            leave();
        }
        return true;
    }

    private void enter(Segment segment) throws IOException {
        SegmentReader entered;
        try {
            entered = new SegmentReader(segment.path(), segment.size(), reading);
        } catch (NoSuchFileException deletedMeanwhile) {
            gatherer.doubtAll(false);
            return;
        }
        reader = entered;
        long itsNumber = segment.id().number();
        if (itsNumber > number + 1) {
            gatherer.doubtAll(false);
        }
        if (itsNumber == number) {
            entered.scanFrom(position);
        }
        number = itsNumber;
        gatherer.enter(segment.path());
        if (ids == null || mayHaveAny(entered, ids)) {
            entered.readDefinitions(gatherer);
        } else {
            leave();
        }
    }

    private void leave() throws IOException {
        try (SegmentReader left = reader) {
            reader = null;
            if (left != null) {
                position = left.hasIndex() ? left.size() : left.position();
                if (left.endCause() != EndCause.PLANNED) {
                    gatherer.doubtAll(left.endCause() == EndCause.CRASH);
                }
            }
        }
    }

    private static boolean mayHaveAny(SegmentReader segment, Set<Long> ids) throws IOException {
        return segment.stripesWith((hash, id) -> ids.contains(id)) != Stripes.NONE;
    }
}
