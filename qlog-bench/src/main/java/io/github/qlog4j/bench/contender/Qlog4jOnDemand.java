package io.github.qlog4j.bench.contender;

import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.replay.SegmentLines;
import io.github.qlog4j.format.replay.WholeQlogStream;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** qlog4j in on-demand mode. Only closing an agent finishes its last segment, so each run has an agent of its own. */
public final class Qlog4jOnDemand implements Contender {
    private final Path directory;
    private Qlog4j agent;

    public Qlog4jOnDemand(Path directory) {
        this.directory = directory;
        agent = start(directory);
    }

    @Override
    public Connection open(byte[] odcid) {
        return agent.open(odcid);
    }

    @Override
    public void drain() {
        agent.close();
    }

    @Override
    public long eventsIn(DirectoryContents output) {
        return eventsInSegments(directory);
    }

    /** Counts what comes out of the segments, in which only a header has no time. */
    public static long eventsInSegments(Path directory) {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(decode(directory), StandardCharsets.UTF_8))) {
            return lines.lines()
                    .filter(line -> line.startsWith("{\"time\":", 1) && !line.contains(RecordFraming.DROPPED_KEY))
                    .count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JSON-SEQ of all traces in a directory's segments. */
    public static InputStream decode(Path directory) throws IOException {
        SegmentReading reading = new SegmentReading(new BlockUnpacker(), SegmentProblems.IGNORED);
        return new WholeQlogStream(new SegmentLines(
                new SegmentSet(SegmentFiles.in(directory), reading).readAll(reading), null, Format.JSON_SEQ, reading));
    }

    @Override
    public void outputDeleted() {
        agent = start(directory);
    }

    @Override
    public void close() {
        agent.close();
    }

    private static Qlog4j start(Path directory) {
        return new Qlog4j(
                QlogWriter.builder()
                        .directory(directory)
                        .mode(Mode.ON_DEMAND)
                        .overflow(Overflow.BLOCK)
                        .start(),
                false);
    }
}
