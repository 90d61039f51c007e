package io.github.qlog4j.format.segment;

import static io.github.qlog4j.format.segment.SegmentRig.whole;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.segment.SegmentRig.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentSetTest {
    private SegmentRig rig;

    @BeforeEach
    void begin(@TempDir Path directory) {
        rig = new SegmentRig(directory);
    }

    /** The smallest memory takes several passes, and puts records into the temporary file after every block. */
    @ParameterizedTest
    @ValueSource(longs = {1, 200_000, 1 << 26})
    void interleavedTracesComeOutWholeWhateverTheMemory(long heldBytes) throws IOException {
        Random random = new Random(5);
        Set<Read> expected = new HashSet<>();
        long[] open = LongStream.rangeClosed(1, 100).toArray();
        int[] logged = new int[open.length];
        long nextId = open.length + 1L;
        for (int event = 1; event <= 60_000; event++) {
            int index = random.nextInt(open.length);
            rig.log(open[index]);
            logged[index]++;
            if (index > 10 && random.nextInt(50) == 0) {
                rig.end(open[index]);
                expected.add(whole("t" + open[index], 0, logged[index]));
                nextId += random.nextInt(20) == 0 ? 1L << 30 : 1;
                open[index] = nextId;
                logged[index] = 0;
            }
            if (event % 20_000 == 0) {
                rig.closeSegment();
            } else if (event % 3000 == 0) {
                rig.flush();
            }
        }
        IntStream.range(0, open.length)
                .filter(index -> logged[index] > 0)
                .forEach(index -> expected.add(whole("t" + open[index], 0, logged[index])));

        SegmentReading reading = rig.reading(heldBytes);
        // In any order, and one of them twice.
        List<Path> files = List.of(rig.files.get(2), rig.files.get(0), rig.files.get(1), rig.files.get(0));
        List<Read> read = SegmentRig.read(new SegmentSet(files, reading).readAll(reading));

        assertEquals(expected.size(), read.size());
        assertEquals(expected, Set.copyOf(read));
        assertEquals(List.of(), rig.problems);
    }

    @Test
    void aLookUpUnpacksOnlyItsStripeOfTheSegmentsThatHaveTheTrace() throws IOException {
        for (int segment = 0; segment < 4; segment++) {
            for (int event = 0; event < 64_000; event++) {
                rig.log(1 + 32 * segment + event % 32);
            }
            rig.closeSegment();
        }
        rig.readAll(rig.files);
        assertTrue(rig.blocksUnpacked > 4 * 32, () -> rig.blocksUnpacked + " blocks");

        rig.blocksUnpacked = 0;
        assertEquals(List.of(whole("t70", 0, 2000)), rig.find("T70", rig.files));
        // One segment's definitions and one of its blocks: to check the name, and to read the trace.
        assertEquals(2 * (1 + 1), rig.blocksUnpacked);
        assertEquals(List.of(), rig.find("t999", rig.files));
    }

    @Test
    void aTraceThatIsNamedLaterIsFoundFromItsBeginningAlsoInAnOpenSegment() throws IOException {
        rig.name(1, "");
        rig.log(1);
        Path first = rig.closeSegment();
        rig.log(1);
        rig.name(1, "late");
        rig.log(1);
        rig.log(33);

        assertEquals(List.of(whole("late", 0, 3)), rig.find("late", List.of(first, rig.leaveOpen())));
        assertEquals(List.of(), rig.problems);
    }

    @Test
    void aNameWithTheSameHashFindsNothing() throws IOException {
        Map<Integer, String> byHash = new HashMap<>();
        Random random = new Random(1);
        String name;
        String twin;
        do {
            name = Long.toHexString(random.nextLong());
            twin = byHash.put(IndexKeys.hashOf(name), name);
        } while (twin == null);
        rig.name(1, name);
        rig.log(1);
        rig.closeSegment();

        assertEquals(List.of(), rig.find(twin, rig.files));
        assertEquals(1, rig.find(name, rig.files).size());
    }

    @Test
    void missingSegmentsLeaveACountWhereTheyWere() throws IOException {
        for (int segment = 0; segment < 4; segment++) {
            rig.log(1);
            rig.log(1);
            if (segment == 1) {
                rig.log(2);
            }
            if (segment == 2) {
                rig.end(2);
            }
            rig.closeSegment();
        }
        List<Path> files = List.of(rig.files.get(1), rig.files.get(3));

        assertEquals(
                List.of(
                        new Read("t1", 2, List.of(2L, 3L, -2L, 6L, 7L), false, false),
                        new Read("t2", 0, List.of(0L), true, false)),
                rig.readAll(files));
    }

    @Test
    void aSegmentThatIsDeletedOrClosedAfterItWasFoundDoesNoHarm() throws IOException {
        rig.log(1);
        Path deleted = rig.closeSegment();
        rig.log(1);
        Path open = rig.leaveOpen();
        SegmentReading reading = rig.reading(1 << 20);
        SegmentSet set = new SegmentSet(List.of(deleted, open), reading);
        rig.log(1);
        rig.closeSegment();
        Files.delete(deleted);
        Files.delete(open);

        assertEquals(List.of(whole("t1", 1, 2)), SegmentRig.read(set.readAll(reading)));
        assertEquals(List.of(), rig.problems);
    }

    @Test
    void aFollowerGivesEachEventOnceThroughAllSegments() throws IOException {
        rig.log(1);
        rig.log(3);
        Path open = rig.leaveOpen();
        try (SegmentFollower follower =
                new SegmentFollower(open.getParent(), List.of("t1", "late"), rig.reading(1 << 20))) {
            assertEquals(List.of(0L), SegmentRig.read(follower.next()).numbers());
            rig.log(2);
            rig.log(1);
            rig.leaveOpen();
            assertEquals(List.of(1L), SegmentRig.read(follower.next()).numbers());
            rig.log(1);
            rig.closeSegment();
            Files.delete(open);
            rig.log(1);
            rig.end(1);
            rig.closeSegment();
            assertEquals(new Read("t1", 0, List.of(2L, 3L), false, false), SegmentRig.read(follower.next()));
            rig.name(3, "late");
            rig.log(3);
            rig.closeSegment();
            assertEquals(whole("late", 1, 2), SegmentRig.read(follower.next()));
        }
        assertEquals(List.of(), rig.problems);
    }
}
