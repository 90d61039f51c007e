package io.github.qlog4j.kafka.collector;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.rebuild.PieceCodecs;
import io.github.qlog4j.kafka.rebuild.RebuildProgress;
import io.github.qlog4j.kafka.rebuild.RebuiltTraces;
import io.github.qlog4j.kafka.rebuild.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The partitions that this collector owns, and the commits that make their files final. A <em>term</em> is one
 * collector's time as a partition's owner, and has a {@link Workspace} of its own. For the thread that polls.
 *
 * <p>The order matters: a file is forced to the device, then committed, and only then named. Kafka refuses the commits
 * of a former owner, so of all who build a file only one names it.
 */
final class Partitions implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** An open file takes about 1 KiB of heap. */
    private static final int MAX_OPEN_FILES =
            (int) Math.min(200_000, Runtime.getRuntime().maxMemory() / 4096);

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final CollectedFiles output;
    private final long splitPeriodMillis;
    private final Reporter reporter;
    private final PieceCodecs codecs = new PieceCodecs();
    private final Device device;
    private final Map<TopicPartition, Term> terms = new HashMap<>();

    /** What makes files outlast a loss of power. */
    interface Device {
        void force(List<Path> paths) throws IOException;
    }

    private static final class Term {
        final Workspace workspace;
        final RebuiltTraces traces;
        Checkpoint committed;

        /** Whether a commit has failed, which Kafka may have taken even so. */
        boolean inDoubt;

        Term(Workspace workspace, RebuiltTraces traces, Checkpoint claim) {
            this.workspace = workspace;
            this.traces = traces;
            committed = claim;
        }
    }

    Partitions(
            Consumer<byte[], byte[]> consumer,
            String topic,
            CollectedFiles output,
            Device device,
            long splitPeriodMillis,
            Reporter reporter) {
        this.device = device;
        this.consumer = consumer;
        this.topic = topic;
        this.output = output;
        this.splitPeriodMillis = splitPeriodMillis;
        this.reporter = reporter;
    }

    /** Begins a term in each partition that is assigned and has none. Returns whether there was one. */
    boolean claim() throws IOException {
        Set<TopicPartition> unclaimed = new HashSet<>(consumer.assignment());
        unclaimed.removeAll(terms.keySet());
        if (unclaimed.isEmpty()) {
            return false;
        }
        consumer.pause(unclaimed);
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(unclaimed, TIMEOUT);
        Map<TopicPartition, Checkpoint> claims = new HashMap<>();
        for (TopicPartition partition : unclaimed) {
            Checkpoint before = Checkpoint.parse(committed.get(partition))
                    .orElseGet(() -> Checkpoint.startingAt(consumer.position(partition, TIMEOUT)));
            claims.put(partition, before.nextTerm());
        }
        send(claims);
        for (Map.Entry<TopicPartition, Checkpoint> claim : claims.entrySet()) {
            RebuildProgress progress = claim.getValue().progress();
            Workspace workspace = output.newWorkspace(claim.getKey().partition(), claim.getValue());
            RebuiltTraces traces = new RebuiltTraces(progress, splitPeriodMillis, workspace, codecs, reporter);
            terms.put(claim.getKey(), new Term(workspace, traces, claim.getValue()));
            consumer.seek(claim.getKey(), progress.replayFrom());
        }
        consumer.resume(unclaimed);
        return true;
    }

    /** The records of a partition without a term are read again once it has one. */
    void accept(ConsumerRecords<byte[], byte[]> records) throws IOException {
        long now = System.currentTimeMillis();
        for (Map.Entry<TopicPartition, Term> term : terms.entrySet()) {
            RebuiltTraces traces = term.getValue().traces;
            for (ConsumerRecord<byte[], byte[]> record : records.records(term.getKey())) {
                traces.accept(record, now);
            }
            traces.limitTo(MAX_OPEN_FILES / terms.size());
        }
    }

    /** Lets the clock count for the partitions that have no record left to tell the time. */
    void passTime() throws IOException {
        for (Map.Entry<TopicPartition, Term> term : terms.entrySet()) {
            if (consumer.currentLag(term.getKey()).orElse(1) == 0) {
                term.getValue().traces.passTime(System.currentTimeMillis());
            }
        }
    }

    /** Commits what has changed, and names the files that this makes final. */
    void commit() throws IOException {
        List<Path> toSync = new ArrayList<>();
        Map<TopicPartition, Checkpoint> changed = new HashMap<>();
        terms.forEach((partition, term) -> {
            RebuildProgress progress = term.traces.progress();
            if (term.inDoubt || !progress.equals(term.committed.progress())) {
                term.inDoubt = true;
                changed.put(partition, term.committed.after(term.workspace.endRound(toSync), progress));
            }
        });
        if (changed.isEmpty()) {
            return;
        }
        device.force(toSync);
        send(changed);
        for (Map.Entry<TopicPartition, Checkpoint> taken : changed.entrySet()) {
            Term term = Objects.requireNonNull(terms.get(taken.getKey()));
            term.committed = taken.getValue();
            output.publish(term.workspace, term.committed.lastRoundOf(term.committed.term()));
            term.inDoubt = false;
        }
    }

    /** Ends terms. A workspace that may hold committed files stays until {@link #settle} can tell. */
    void release(Collection<TopicPartition> partitions) throws IOException {
        List<Term> ended =
                partitions.stream().map(terms::remove).filter(Objects::nonNull).toList();
        for (Term term : ended) {
            if (!term.inDoubt) {
                term.workspace.delete();
            }
        }
    }

    void releaseAll() throws IOException {
        release(List.copyOf(terms.keySet()));
    }

    /** Clears away the workspaces of terms that are over, whichever collector had them. */
    void settle() throws IOException {
        Set<Path> ours =
                terms.values().stream().map(term -> term.workspace.root()).collect(Collectors.toSet());
        Map<TopicPartition, List<CollectedFiles.Found>> others = output.workspaces().stream()
                .filter(found -> !ours.contains(found.path()))
                .collect(Collectors.groupingBy(found -> new TopicPartition(topic, found.partition())));
        if (others.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(others.keySet(), TIMEOUT);
        for (Map.Entry<TopicPartition, List<CollectedFiles.Found>> partition : others.entrySet()) {
            for (CollectedFiles.Found found : partition.getValue()) {
                output.settle(found, Checkpoint.parse(committed.get(partition.getKey())));
            }
        }
    }

    @Override
    public void close() {
        codecs.close();
    }

    private void send(Map<TopicPartition, Checkpoint> checkpoints) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        checkpoints.forEach((partition, checkpoint) -> offsets.put(partition, checkpoint.toCommit()));
        consumer.commitSync(offsets, TIMEOUT);
    }
}
