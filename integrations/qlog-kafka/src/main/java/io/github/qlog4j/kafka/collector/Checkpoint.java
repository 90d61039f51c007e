package io.github.qlog4j.kafka.collector;

import io.github.qlog4j.kafka.rebuild.RebuildProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What the group has committed for a partition. The offset is {@link RebuildProgress#replayFrom}, and the rest is
 * metadata:
 *
 * <pre>
 * qlog1 DONE SPLIT_AT SPLIT_MILLIS LINEAGE TERM ROUND...
 * </pre>
 *
 * @param lineage drawn at random when there is no checkpoint, so that terms stay apart if offsets are reset
 * @param term counts the times that a collector has taken the partition
 * @param rounds the last round that each of the latest terms committed, this term's first
 */
record Checkpoint(RebuildProgress progress, long lineage, long term, List<Long> rounds) {
    private static final String VERSION = "qlog1 ";
    private static final int ROUNDS_FROM = 5;

    /** Keeps the metadata well under the 4096 characters that a broker takes by default. */
    private static final int REMEMBERED_TERMS = 200;

    /** The one before the first term. */
    static Checkpoint startingAt(long offset) {
        return new Checkpoint(
                RebuildProgress.startingAt(offset), ThreadLocalRandom.current().nextLong(Long.MAX_VALUE), 0, List.of());
    }

    /** Empty if no collector made the commit, as after a reset of the offsets. */
    static Optional<Checkpoint> parse(@Nullable OffsetAndMetadata committed) {
        if (committed == null || !committed.metadata().startsWith(VERSION)) {
            return Optional.empty();
        }
        try {
            List<Long> numbers = Arrays.stream(
                            committed.metadata().substring(VERSION.length()).split(" "))
                    .map(Long::valueOf)
                    .toList();
            List<Long> rounds = numbers.subList(ROUNDS_FROM, numbers.size());
            RebuildProgress progress =
                    new RebuildProgress(committed.offset(), numbers.get(0), numbers.get(1), numbers.get(2));
            return Optional.of(new Checkpoint(progress, numbers.get(3), numbers.get(4), rounds));
        } catch (IllegalArgumentException | IndexOutOfBoundsException notOurs) {
            return Optional.empty();
        }
    }

    OffsetAndMetadata toCommit() {
        Stream<Long> numbers = Stream.concat(
                Stream.of(progress.done(), progress.splitAt(), progress.splitMillis(), lineage, term), rounds.stream());
        return new OffsetAndMetadata(
                progress.replayFrom(), numbers.map(String::valueOf).collect(Collectors.joining(" ", VERSION, "")));
    }

    Checkpoint nextTerm() {
        List<Long> next = new ArrayList<>(rounds.subList(0, Math.min(rounds.size(), REMEMBERED_TERMS - 1)));
        next.add(0, 0L);
        return new Checkpoint(progress, lineage, term + 1, next);
    }

    Checkpoint after(long round, RebuildProgress reached) {
        List<Long> next = new ArrayList<>(rounds);
        next.set(0, round);
        return new Checkpoint(reached, lineage, term, next);
    }

    /** The last round that an earlier term committed. If that is forgotten all count: a repeat beats a loss. */
    long lastRoundOf(long earlierTerm) {
        return term - earlierTerm < rounds.size() ? rounds.get((int) (term - earlierTerm)) : Long.MAX_VALUE;
    }
}
