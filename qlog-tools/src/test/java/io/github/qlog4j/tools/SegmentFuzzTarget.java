package io.github.qlog4j.tools;

import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.journal.BlockFrame;
import io.github.qlog4j.format.journal.BlockScanner;
import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.journal.JournalItems;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.replay.SegmentLines;
import io.github.qlog4j.format.replay.WholeQlogStream;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.format.segment.Unpacker;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Whatever a segment holds, it gives valid JSON and warnings. Checksums and compression would turn nearly every change
 * away at the door, so an input is the payloads of blocks, each after two bytes of length, and is not compressed.
 */
public final class SegmentFuzzTarget {
    private static final Unpacker AS_IT_IS = (packed, start, length) -> new ByteReader(packed, start, start + length);

    private SegmentFuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path file = Files.createTempFile("fuzz", ".qseg");
        try {
            read(Files.write(file, segmentOf(input)), List.of(Schema.values()).get(input.length % 3));
        } finally {
            Files.delete(file);
        }
    }

    /** A real segment as an input. Without its own vocabulary it is far shorter, and gets today's. */
    static byte[] seedOf(Path segment, boolean withVocabulary) throws IOException {
        ByteWriter seed = new ByteWriter(0).bigEndian(withVocabulary ? 1 : 0, 1);
        try (FileChannel file = FileChannel.open(segment)) {
            BlockScanner scanner = new BlockScanner(file, file.size());
            for (BlockScanner.Block block = scanner.firstFrom(0);
                    block != null;
                    block = scanner.firstFrom(block.end())) {
                ByteWriter payload = unpacked(block.items(), withVocabulary);
                seed.bigEndian(payload.size(), Short.BYTES).bytes(payload);
            }
        }
        return Arrays.copyOf(seed.array(), seed.size());
    }

    /** Returns how many lines of JSON there were. */
    static int read(Path file, Schema schema) throws IOException {
        SegmentReading reading = new SegmentReading(AS_IT_IS, SegmentProblems.IGNORED);
        SegmentSet set = new SegmentSet(List.of(file), reading);
        int lines = 0;
        for (GatheredTraces traces : List.of(set.readAll(reading), set.read(set.find("01020304", reading), reading))) {
            try (InputStream json = new WholeQlogStream(new SegmentLines(traces, schema, Format.JSON_SEQ, reading))) {
                for (String line : new String(json.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
                    lines += line.isEmpty() || Json.parse(line.substring(1)) == null ? 0 : 1;
                }
            }
        }
        return lines;
    }

    static byte[] segmentOf(byte[] input) {
        ByteWriter file = new ByteWriter(0);
        ByteWriter block = BlockFrame.begin(new ByteWriter(0));
        if (input.length > 0 && input[0] == 0) {
            JournalItems.append(
                    ItemKind.SEGMENT_ID,
                    new ByteWriter(0).text("fuzz").varint(1).varint(1),
                    block);
            JournalItems.append(ItemKind.VOCABULARY, new ByteWriter(0).text(EventTable.VOCABULARY.text()), block);
            BlockFrame.frame(block, 1, new CRC32C());
            file.bytes(block);
        }
        for (int at = 1, length; at + Short.BYTES <= input.length; at += Short.BYTES + length) {
            length = Math.min(ByteBuffer.wrap(input).getChar(at), input.length - at - Short.BYTES);
            BlockFrame.frame(BlockFrame.begin(block).bytes(input, at + Short.BYTES, length), 1, new CRC32C());
            file.bytes(block);
        }
        return Arrays.copyOf(file.array(), file.size());
    }

    private static ByteWriter unpacked(ByteReader items, boolean withVocabulary) throws IOException {
        ByteWriter plain = new ByteWriter(0);
        while (items.hasMore()) {
            int kind = items.index(Integer.MAX_VALUE);
            ByteReader item = items.slice();
            ByteWriter content = new ByteWriter(0);
            if (kind == ItemKind.PACKED) {
                content.varint(item.varint());
                ByteReader inside = new BlockUnpacker().unpack(item.array(), item.position(), item.remaining());
                content.bytes(unpacked(inside, withVocabulary));
            } else {
                content.bytes(item.array(), item.position(), item.remaining());
            }
            if (withVocabulary || kind != ItemKind.VOCABULARY) {
                JournalItems.append(kind, content, plain);
            }
        }
        return plain;
    }
}
