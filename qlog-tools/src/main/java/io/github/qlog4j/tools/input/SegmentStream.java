package io.github.qlog4j.tools.input;

import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.replay.SegmentLines;
import io.github.qlog4j.format.replay.WholeQlogStream;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentFollower;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The qlog of traces in segments, one file after another. It touches no segment before the first read, so that whoever
 * reads it can first ask to hear of damage.
 */
public final class SegmentStream extends BlockStream {
    private final @Nullable Schema schema;
    private final Format format;
    private final Choice choice;
    private SegmentProblems problems = SegmentProblems.IGNORED;
    private @Nullable InputStream json;

    /** Which traces it has. */
    interface Choice {
        GatheredTraces open(SegmentReading reading) throws IOException;
    }

    SegmentStream(@Nullable Schema schema, Format format, Choice choice) {
        this.schema = schema;
        this.format = format;
        this.choice = choice;
    }

    /**
     * Waits for more while the directory is there, or the segment is open.
     *
     * @param names the ODCIDs or group_ids that are wanted, or none for all
     */
    public static SegmentStream following(Path directoryOrSegment, List<String> names) {
        return new SegmentStream(
                null, Format.JSON_SEQ, reading -> new SegmentFollower(directoryOrSegment, names, reading));
    }

    static SegmentReading reading(SegmentProblems problems) {
        return new SegmentReading(new BlockUnpacker(), problems);
    }

    void reportTo(SegmentProblems listener) {
        problems = listener;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (json == null) {
            SegmentReading reading = reading(problems);
            json = new WholeQlogStream(new SegmentLines(choice.open(reading), schema, format, reading));
        }
        return json.read(target, offset, length);
    }

    @Override
    public void close() throws IOException {
        if (json != null) {
            json.close();
        }
    }
}
