package io.github.qlog4j.format.segment;

import static io.github.qlog4j.format.segment.SegmentRig.whole;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.journal.BlockFrame;
import io.github.qlog4j.format.segment.SegmentRig.Read;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One trace in three blocks of two events each, after a block of definitions. */
class SegmentDamageTest {
    private SegmentRig rig;
    private List<Integer> starts;
    private int endOfRecords;
    private byte[] bytes;
    private Path file;

    @BeforeEach
    void write(@TempDir Path directory) throws IOException {
        rig = new SegmentRig(directory);
        for (int event = 0; event < 6; event++) {
            rig.log(1);
            if (event == 5) {
                rig.end(1);
            }
            if (event % 2 == 1) {
                rig.flush();
            }
        }
        starts = List.copyOf(rig.blockStarts);
        endOfRecords = (int) Files.size(rig.leaveOpen());
        file = rig.closeSegment();
        bytes = Files.readAllBytes(file);
    }

    @Test
    void anyChangedByteIsReportedAtItsBlockAndCostsNoOther() throws IOException {
        for (int at = 0; at < bytes.length; at++) {
            byte[] changed = bytes.clone();
            changed[at] ^= 0x41;
            Read expected = at < starts.get(1) || at >= endOfRecords
                    ? whole("t1", 0, 6)
                    : at < starts.get(2)
                            ? new Read("t1", 0, List.of(-2L, 2L, 3L, 4L, 5L), false, false)
                            : at < starts.get(3)
                                    ? new Read("t1", 0, List.of(0L, 1L, -2L, 4L, 5L), false, false)
                                    : new Read("t1", 0, List.of(0L, 1L, 2L, 3L), true, false);

            assertEquals(List.of(expected), rig.readAll(List.of(Files.write(file, changed))), "byte " + at);
            assertEquals(1, rig.problems.size(), "byte " + at);
            long place = rig.problemsAt.get(0);
            assertTrue(place <= at && (at >= endOfRecords || place == starts.get(blockOf(at))), place + " for " + at);
            assertEquals(List.of(expected), rig.find("t1", List.of(file)), "byte " + at);
        }
    }

    @Test
    void aCutIsReportedUnlessTheSegmentIsOpenAndGivesTheBlocksBeforeIt() throws IOException {
        Path open = file.resolveSibling("0.qseg.part");
        for (int length = 0; length < bytes.length; length++) {
            int events = length >= endOfRecords ? 6 : 2 * Math.max(0, blockOf(length) - 1);
            byte[] cut = Arrays.copyOf(bytes, length);

            assertEquals(
                    events == 0 ? List.of() : List.of(whole("t1", 0, events)),
                    rig.readAll(List.of(Files.write(open, cut))));
            assertEquals(List.of(), rig.problems);
            assertEquals(
                    events,
                    rig.readAll(List.of(Files.write(file, cut))).stream()
                            .mapToInt(read -> read.numbers().size())
                            .sum());
            assertEquals(1, rig.problems.size());
        }
    }

    @Test
    void bytesThatWereAddedOrTakenOutCostOnlyTheirBlock() throws IOException {
        ByteArrayOutputStream shifted = new ByteArrayOutputStream();
        shifted.write(bytes, 0, starts.get(2) + 30);
        shifted.write(bytes, starts.get(2) + 33, bytes.length - starts.get(2) - 33);

        assertEquals(
                List.of(0L, 1L, -2L, 4L, 5L),
                rig.readAll(List.of(Files.write(file, shifted.toByteArray())))
                        .get(0)
                        .numbers());
        assertEquals(List.of((long) starts.get(2)), rig.problemsAt);
    }

    @ParameterizedTest
    @CsvSource({"'QLJ\2 and whatever follows', later release", "some other program's file, no segment"})
    void aForeignFileIsNamedAndTheOthersAreRead(String content, String words) throws IOException {
        Path foreign = Files.writeString(file.resolveSibling("foreign.qseg"), content);

        assertEquals(List.of(whole("t1", 0, 6)), rig.readAll(List.of(foreign, file)));
        assertTrue(rig.problems.size() == 1 && rig.problems.get(0).contains(words), rig.problems::toString);
    }

    /** Any byte may become a length, also behind a checksum that is right. */
    @Test
    void noLengthIsTrustedForAllocation() throws IOException {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        rig.readAll(List.of(file));
        for (int at = 0; at < bytes.length - Integer.BYTES; at++) {
            for (int huge : new int[] {0x7FFF_FF00, 0xFFFF_FF7F}) {
                byte[] changed = bytes.clone();
                ByteBuffer.wrap(changed).putInt(at, huge);
                Files.write(file, withRightChecksums(changed));
                long before = threads.getCurrentThreadAllocatedBytes();
                rig.readAll(List.of(file));
                long allocated = threads.getCurrentThreadAllocatedBytes() - before;
                assertTrue(allocated < 2 << 20, allocated + " bytes for a length at " + at);
            }
        }
    }

    @Test
    void aKilledWritersSegmentGetsAnIndexThatKeepsItsDamageKnown() throws IOException {
        byte[] left = Arrays.copyOf(bytes, endOfRecords - 1);
        left[starts.get(1) + 25] ^= 1;
        Path open = Files.write(file.resolveSibling("0.qseg.part"), left);
        assertEquals(List.of(new Read(null, 0, List.of(2L, 3L), true, true)), rig.readAll(List.of(recover(open))));
        assertEquals(List.of((long) starts.get(1)), rig.problemsAt);

        Files.write(open, Arrays.copyOf(bytes, endOfRecords - 1));
        assertEquals(
                List.of(new Read("t1", 0, List.of(0L, 1L, 2L, 3L), true, true)), rig.readAll(List.of(recover(open))));
        assertEquals(List.of(), rig.problems);
        assertEquals(1, rig.find("t1", List.of(file)).size());
        rig.blocksUnpacked = 0;
        assertEquals(List.of(), rig.find("t2", List.of(file)));
        assertEquals(0, rig.blocksUnpacked);
    }

    @Test
    void recoveryAddsNothingToAWholeOrForeignSegmentAndGivesUpOneWithoutRecords() throws IOException {
        Path open = Files.write(file.resolveSibling("0.qseg.part"), bytes);
        assertArrayEquals(bytes, Files.readAllBytes(recover(open)));
        for (int length : new int[] {0, 30, starts.get(1) + 1}) {
            Files.write(open, Arrays.copyOf(bytes, length));
            assertEquals(Optional.empty(), SegmentEnding.afterCrash(open, SegmentRig.GZIP, rig.reading(1)));
        }
        Files.writeString(open, "QLJ\2 and whatever follows");
        assertEquals(Files.readString(open), Files.readString(recover(open)));
    }

    private Path recover(Path open) throws IOException {
        SegmentEnding ending =
                SegmentEnding.afterCrash(open, SegmentRig.GZIP, rig.reading(1)).orElseThrow();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(open), (int) ending.at()));
        return Files.write(file, ending.bytes(), StandardOpenOption.APPEND);
    }

    private int blockOf(int at) {
        return (int) starts.stream().filter(start -> start <= at).count() - 1;
    }

    private byte[] withRightChecksums(byte[] changed) {
        for (int at = 0, length; at < bytes.length; at += BlockFrame.HEADER_BYTES + length) {
            length = ByteBuffer.wrap(bytes).getInt(at + 12);
            CRC32C checksum = new CRC32C();
            checksum.update(changed, at, 16);
            checksum.update(changed, at + BlockFrame.HEADER_BYTES, length);
            ByteBuffer.wrap(changed).putInt(at + 16, (int) checksum.getValue());
        }
        return changed;
    }
}
