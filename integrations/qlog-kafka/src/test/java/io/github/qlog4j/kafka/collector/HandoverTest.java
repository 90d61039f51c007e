package io.github.qlog4j.kafka.collector;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.Tape;
import io.github.qlog4j.kafka.Traffic;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Collectors die at moments that a test with a real broker cannot choose. */
class HandoverTest {
    private static final TopicPartition PARTITION = new TopicPartition("qlog", 0);
    private static final long NEVER = Long.MAX_VALUE;
    private static final Tape TAPE = new Tape();

    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path temp;

    private final Map<TopicPartition, OffsetAndMetadata> group = new HashMap<>();

    private enum Commit {
        TAKEN,
        TAKEN_WITHOUT_ANSWER,
        NOT_TAKEN
    }

    @BeforeAll
    static void recordTracesOfManyLengths() {
        Random random = new Random(1);
        try (Qlog qlog = QlogWriter.builder()
                .sink(TAPE)
                .compression(Codec.GZIP)
                .flushInterval(Duration.ofMinutes(1))
                .start()) {
            List<Trace> open = new ArrayList<>();
            for (int round = 0; round < 30; round++) {
                open.add(Traffic.open(qlog, round));
                for (Trace trace : open) {
                    Traffic.packets(trace, round, random.nextInt(2));
                }
                if (round > 2) {
                    open.remove(random.nextInt(3) + 1).close();
                }
                assertTrue(qlog.flush(Duration.ofMinutes(1)));
            }
        }
    }

    /** A record's time is its offset, so a period of 8 splits many traces, some of them many times. */
    @ParameterizedTest
    @ValueSource(longs = {NEVER, 8})
    void crashesAndLostAnswersChangeNoFile(long splitPeriod) throws Exception {
        Path undisturbed = temp.resolve("undisturbed");
        collectAll(undisturbed, splitPeriod);
        assertEquals(splitPeriod == NEVER, Traffic.countFiles(undisturbed) == 30);

        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            group.clear();
            Path[] disks = {temp.resolve(seed + "a"), temp.resolve(seed + "b")};
            for (int term = 0; term < 8; term++) {
                try (Member member = new Member(disks[random.nextInt(2)], splitPeriod)) {
                    member.read(random.nextInt(5 + 8 * term));
                    member.commit(Commit.values()[random.nextInt(3)]);
                    member.read(random.nextInt(15));
                    member.commit(Commit.values()[random.nextInt(3)]);
                    member.read(random.nextInt(10));
                }
            }
            for (Path disk : disks) {
                collectAll(disk, splitPeriod);
                assertEquals(List.of(), unfinished(disk));
            }
            assertEquals(contents(undisturbed), contents(disks), "seed " + seed);
        }
    }

    @Test
    void aFormerOwnerThatStillRunsCannotTouchASharedDirectory() throws Exception {
        try (Member paused = new Member(temp, NEVER)) {
            paused.read(20);
            collectAll(temp, NEVER);
            assertThrows(NoSuchFileException.class, () -> paused.read(1000));
            paused.partitions.releaseAll();
        }
        assertEquals(30, Traffic.countFiles(temp));
        assertEquals(List.of(), unfinished(temp));
    }

    @Test
    void aLiveOwnersFilesAreLeftAlone() throws Exception {
        try (Member owner = new Member(temp, NEVER);
                Partitions other = new Partitions(
                        owner,
                        "qlog",
                        new CollectedFiles(temp, "qlog", "group"),
                        paths -> {},
                        NEVER,
                        new Reporter(new Counters()))) {
            owner.read(20);
            other.settle();
            owner.read(1000);
            owner.commit(Commit.TAKEN);
        }
        assertEquals(30, Traffic.countFiles(temp));
    }

    @Test
    void readingTheTopicAgainRepeatsNoFile() throws Exception {
        collectAll(temp, NEVER);
        group.put(PARTITION, new OffsetAndMetadata(0));
        collectAll(temp, NEVER);
        assertEquals(30, Traffic.countFiles(temp));
    }

    @Test
    void aCrashBetweenLinkingAndUnlinkingRepeatsNoFile() throws Exception {
        try (Member member = new Member(temp, NEVER)) {
            member.read(1000);
            member.commit(Commit.TAKEN_WITHOUT_ANSWER);
        }
        Files.createLink(temp.resolve("00-2_server.sqlog.gz"), unfinished(temp).get(0));
        collectAll(temp, NEVER);
        assertEquals(30, Traffic.countFiles(temp));
    }

    @Test
    void theMetadataStaysWithinWhatABrokerTakes() {
        Checkpoint checkpoint = Checkpoint.startingAt(Long.MAX_VALUE);
        for (int term = 0; term < 1000; term++) {
            checkpoint = checkpoint.nextTerm().after(1L << 47, checkpoint.progress());
        }
        assertTrue(checkpoint.toCommit().metadata().length() < 4096);
        assertEquals(checkpoint, Checkpoint.parse(checkpoint.toCommit()).orElseThrow());
        assertTrue(Checkpoint.parse(new OffsetAndMetadata(1, "qlog1 2 x")).isEmpty());
    }

    private void collectAll(Path directory, long splitPeriod) throws IOException {
        try (Member member = new Member(directory, splitPeriod)) {
            member.read(1000);
            member.commit(Commit.TAKEN);
            member.partitions.releaseAll();
        }
    }

    private static List<String> contents(Path... directories) {
        return Stream.of(directories)
                .flatMap(directory -> QlogFile.list(directory).stream())
                .map(QlogFile::text)
                .sorted()
                .toList();
    }

    private static List<Path> unfinished(Path directory) {
        try (Stream<Path> files = Files.walk(directory.resolve(".collector"))) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A collector that has just been given the partition. Closing it is a crash. */
    private final class Member extends MockConsumer<byte[], byte[]> {
        final Partitions partitions;
        private final Path directory;
        private final Set<Path> forced = new HashSet<>();
        private Commit next = Commit.TAKEN;

        Member(Path directory, long splitPeriod) throws IOException {
            super("earliest");
            this.directory = directory;
            assign(List.of(PARTITION));
            seek(PARTITION, 0);
            partitions = new Partitions(
                    this,
                    "qlog",
                    new CollectedFiles(directory, "qlog", "group"),
                    forced::addAll,
                    splitPeriod,
                    new Reporter(new Counters()));
            assertTrue(partitions.claim());
            partitions.settle();
        }

        void read(int count) throws IOException {
            int from = (int) position(PARTITION);
            int to = Math.min(TAPE.entries.size(), from + count);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            for (int offset = from; offset < to; offset++) {
                records.add(TAPE.entries.get(offset).at(offset, offset + 1));
            }
            seek(PARTITION, to);
            partitions.accept(
                    new ConsumerRecords<>(Map.of(PARTITION, records), Map.of(PARTITION, new OffsetAndMetadata(to))));
        }

        void commit(Commit outcome) throws IOException {
            next = outcome;
            try {
                partitions.commit();
            } catch (TimeoutException unanswered) {
                assertTrue(outcome != Commit.TAKEN);
            }
        }

        @Override
        public synchronized void commitSync(Map<TopicPartition, OffsetAndMetadata> offsets, Duration timeout) {
            Checkpoint checkpoint = Checkpoint.parse(offsets.get(PARTITION)).orElseThrow();
            String ready = "-" + checkpoint.lineage() + "-" + checkpoint.term() + "/ready/";
            for (Path file : unfinished(directory)) {
                assertTrue(!file.toString().contains(ready) || forced.contains(file), "not forced: " + file);
            }
            if (next != Commit.NOT_TAKEN) {
                group.putAll(offsets);
            }
            if (next != Commit.TAKEN) {
                throw new TimeoutException();
            }
        }

        @Override
        public synchronized Map<TopicPartition, OffsetAndMetadata> committed(
                Set<TopicPartition> wanted, Duration timeout) {
            return Map.copyOf(group);
        }

        @Override
        public void close() {
            partitions.close();
        }
    }
}
