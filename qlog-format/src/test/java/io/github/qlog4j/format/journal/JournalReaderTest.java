package io.github.qlog4j.format.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.record.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalReaderTest {
    private static final int TRACES = 6;

    @TempDir
    Path directory;

    private final ByteArrayOutputStream segment = new ByteArrayOutputStream();
    private final BlockBuilder block = new BlockBuilder();
    private final List<Integer> blockEnds = new ArrayList<>();
    private final List<String> damage = new ArrayList<>();

    @Test
    void aDamagedByteCostsOnlyTheRunOfItsBlock() throws IOException {
        block.setting("codec", "NONE");
        endBlock();
        for (long id = 1; id <= TRACES; id++) {
            String odcid = "t" + id;
            block.trace(id, 0, note -> note.put("odcid", odcid));
            block.run(id, 0, 0, text("first"));
            block.run(id - 1, 1, 0, text("second"));
            block.ended(id == TRACES ? 2 : 0);
            endBlock();
        }
        endBlock();
        Map<Long, String> whole = read(segment.toByteArray());
        assertEquals("t3 0:first 1:second", whole.get(3L));
        assertEquals(List.of(), damage);

        for (int at = 0; at < segment.size(); at++) {
            byte[] bytes = segment.toByteArray();
            bytes[at] ^= 0x10;
            int place = at;
            long hit = blockEnds.stream().filter(end -> end <= place).count();
            Map<Long, String> expected = new HashMap<>(whole);
            expected.computeIfPresent(hit, (id, runs) -> runs.replace(" 0:first", ""));
            expected.computeIfPresent(hit > TRACES ? 0 : hit - 1, (id, runs) -> runs.replace(" 1:second", ""));
            expected.values().removeIf(runs -> !runs.contains(":"));
            damage.clear();

            assertEquals(expected, read(bytes), "byte " + at);
            boolean looksCut = hit > TRACES
                    && (at - blockEnds.get(TRACES)) / Integer.BYTES == BlockFrame.LENGTH_AT / Integer.BYTES
                    && damage.isEmpty();
            assertEquals(looksCut ? 0 : 1, damage.size(), damage::toString);
        }
    }

    @Test
    void aSegmentThatIsCutAnywhereGivesItsWholeBlocks() throws IOException {
        block.setting("codec", "NONE");
        for (long id = 1; id <= TRACES; id++) {
            block.run(id, 0, 0, text("x"));
            endBlock();
        }
        for (int length = blockEnds.get(0); length <= segment.size(); length++) {
            int cut = length;
            assertEquals(
                    blockEnds.stream().filter(end -> end <= cut).count(),
                    read(Arrays.copyOf(segment.toByteArray(), cut)).size());
        }
        assertEquals(List.of(), damage);
    }

    @Test
    void aNoteThatRecordsWereWrittenTakesOnlyTheRunsBeforeIt() throws IOException {
        block.setting("codec", "NONE");
        block.run(1, 0, 0, text("old"));
        block.written(1, 4);
        block.run(1, 4, 0, text("x".repeat(200_000)));
        endBlock();
        endBlock();

        assertEquals(Map.of(1L, "? 4:" + "x".repeat(200_000)), read(segment.toByteArray()));
    }

    @Test
    void aBlockInAPeersTextIsNotTakenForOneOfOurs() throws IOException {
        ByteWriter forged = new ByteWriter(0);
        block.beginFile(7);
        block.ended(1);
        block.writeTo((bytes, length) -> forged.bytes(bytes, 0, length));
        block.beginFile(8);
        block.setting("codec", "NONE");
        block.run(1, 0, 0, text("kept"));
        endBlock();
        block.run(2, 0, 0, forged.varint(0));
        endBlock();

        assertEquals(Map.of(1L, "? 0:kept"), read(Arrays.copyOf(segment.toByteArray(), segment.size() - 1)));
    }

    @Test
    void aLaterFormatIsNamed() {
        IOException refusal = assertThrows(
                IOException.class, () -> read("QLJ\2 and whatever follows".getBytes(StandardCharsets.US_ASCII)));
        assertTrue(refusal.getMessage().contains("format 2, which needs a later release"), refusal::toString);
    }

    private void endBlock() throws IOException {
        block.writeTo((bytes, length) -> segment.write(bytes, 0, length));
        blockEnds.add(segment.size());
    }

    private static ByteWriter text(String text) {
        return new ByteWriter(0).text(text);
    }

    /** For each trace its name, and the position and text of each run. */
    private Map<Long, String> read(byte[] bytes) throws IOException {
        Map<Long, String> traces = new HashMap<>();
        try (JournalReader reader =
                new JournalReader(List.of(Files.write(directory.resolve("segment"), bytes)), damage::add)) {
            assertEquals(Optional.of("NONE"), reader.definitions().setting("codec"));
            for (UnwrittenTrace trace : reader.traces()) {
                StringBuilder runs = new StringBuilder(reader.noteOf(trace)
                        .map(note -> note.properties().get("odcid").toString())
                        .orElse("?"));
                for (int i = 0; i < trace.runs(); i++) {
                    JournalReader.Run run = reader.run(trace, i);
                    runs.append(' ')
                            .append(run.position())
                            .append(':')
                            .append(run.records().text());
                }
                traces.put(trace.id(), runs.toString());
            }
        }
        return traces;
    }
}
