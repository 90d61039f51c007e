package io.github.qlog4j.writer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.replay.SegmentLines;
import io.github.qlog4j.format.replay.WholeQlogStream;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the segments of a directory give. */
public record FromSegments(List<String> texts, List<String> problems) {
    /** With a schema of null, in that of the agent. */
    public static FromSegments read(Path directory, Schema schema) throws IOException {
        return read(SegmentFiles.in(directory), schema);
    }

    public static FromSegments read(List<Path> segments, Schema schema) throws IOException {
        List<String> problems = new ArrayList<>();
        SegmentReading reading = new SegmentReading(
                new BlockUnpacker(), (file, offset, message) -> problems.add(offset + " " + message));
        try (InputStream in = new WholeQlogStream(new SegmentLines(
                new SegmentSet(segments, reading).readAll(reading), schema, Format.JSON_SEQ, reading))) {
            String all = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return new FromSegments(
                    all.isEmpty() ? List.of() : List.of(all.split("(?=\u001e\\{\"(qlog_version|file_schema)\")", -1)),
                    problems);
        }
    }

    /** The traces by their group_ids, of segments that must have no fault. */
    public static Map<String, QlogFile> traces(Path directory) throws IOException {
        FromSegments read = read(directory, null);
        assertEquals(List.of(), read.problems);
        return read.texts.stream().map(QlogFile::parse).collect(Collectors.toMap(FromSegments::groupOf, file -> file));
    }

    private static String groupOf(QlogFile file) {
        JsonObject common = file.trace().getAsJsonObject("common_fields");
        return common.has("group_id") ? common.get("group_id").getAsString() : "";
    }
}
