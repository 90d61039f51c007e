package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.record.CompactEncoder;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.segment.EndCause;
import io.github.qlog4j.format.segment.PendingStripes;
import io.github.qlog4j.format.segment.SegmentBuilder;
import io.github.qlog4j.format.segment.SegmentId;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.tools.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Segments of a release whose numbers for events, fields, entries and words all differ from today's. */
class OtherVocabularyTest {
    private static final io.github.qlog4j.format.record.RecordVocabulary OTHER =
            new io.github.qlog4j.format.record.RecordVocabulary("""
                enum PacketType 1RTT quantum initial
                event 0 QUIC_TELEPORTED 0
                event 1 QUIC_RECOVERY_PARAMETERS_SET 0 timeThreshold:number
                event 3 QUIC_PACKET_SENT 0 packetNumber:number packetType:word:PacketType
                item 1 QuicFrames.futureFrame 0
                item 2 QuicFrames.streamFrame 1 streamId:number offset:number length:number""");

    private static final long START = 1_700_000_000_000_000L;

    @TempDir
    Path directory;

    @Test
    void eventsAreReadByTheirNames() throws IOException {
        Read read = Read.of(segmentOf(packet(7, 0), packet(8, 2)));

        assertEquals(List.of(), read.warnings());
        assertEquals("draft-13", read.traces().get(0).version());
        assertEquals(List.of(0.0, 1.0), read.times());
        assertEquals(
                Samples.json(
                        "{'header':{'packet_type':'1RTT','packet_number':7},'frames':[{'frame_type':'stream','stream_id':4,'offset':5,'fin':true,'raw':{'length':6,'payload_length':6}}]}"),
                StrictJson.parse(Json.text(read.events().get(0).data())));
        assertEquals(
                Map.of("packet_type", "initial", "packet_number", 8L),
                read.events().get(1).data().get("header"));
    }

    @Test
    void whatTodayLacksIsCountedInItsPlaceWithOneWarning() throws IOException {
        Read read = Read.of(segmentOf(new long[] {RecordLayout.head(0, 2, 0, false), 0}, packet(7, 1), packet(8, 0)));

        assertEquals(
                Arrays.asList(1L, 1L, null),
                read.events().stream()
                        .map(event -> event.fields().get("dropped_events"))
                        .toList());
        assertEquals(1, read.warnings().size());
        assertTrue(read.warnings().get(0).message().contains("later release"));
    }

    @Test
    void aFractionThatNoBuilderWouldTakeCostsOnlyItsEvent() throws IOException {
        Read read = Read.of(segmentOf(
                new long[] {RecordLayout.head(1, 3, 1, false), 0, Double.doubleToLongBits(Double.NaN)}, packet(8, 0)));

        assertEquals(
                Arrays.asList(1L, null),
                read.events().stream()
                        .map(event -> event.fields().get("dropped_events"))
                        .toList());
        assertEquals(List.of(), read.warnings());
    }

    private static long[] packet(long number, long type) {
        return new long[] {RecordLayout.head(3, 8, 0b11, false), 0, number, type, RecordLayout.entry(2, 1) | 3, 4, 5, 6
        };
    }

    private Path segmentOf(long[]... records) throws IOException {
        HeadCodes heads = new HeadCodes();
        PendingStripes pending = new PendingStripes(new CompactEncoder(OTHER, heads), 1 << 20);
        assertTrue(pending.addNote(
                1,
                0,
                note -> {
                    note.put("start", START);
                    note.put("a later property", true);
                },
                false));
        for (int i = 0; i < records.length; i++) {
            pending.addRecord(1, START + 1000L * i, records[i], 0);
        }

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SegmentBuilder segment =
                new SegmentBuilder((items, length) -> ByteBuffer.wrap(Samples.zstd(Arrays.copyOf(items, length))));
        segment.begin(new SegmentId("other", 1, 1), 1, (block, length) -> file.write(block, 0, length));
        segment.setting("schema", "DRAFT_99");
        segment.vocabulary(OTHER);
        IntStream.range(HeadCodes.FIRST, heads.end()).forEach(code -> segment.head(code, heads.headOf(code)));
        assertEquals(records.length, pending.writeBlock(segment));
        file.write(segment.ending(EndCause.PLANNED).bytes());
        return Files.write(directory.resolve("other.qseg"), file.toByteArray());
    }
}
