package io.github.qlog4j.writer.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.FromSegments;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;

/** What the tests of on-demand mode share. */
abstract class OnDemandFixture extends Fixture {
    QlogWriter onDemand() {
        return onDemand(directory);
    }

    static QlogWriter onDemand(Path directory) {
        return lossless().directory(directory).mode(Mode.ON_DEMAND);
    }

    QlogFile traceOf(int id) throws IOException {
        return traceOf(id, directory);
    }

    static QlogFile traceOf(int id, Path directory) throws IOException {
        return FromSegments.traces(directory).get(HexFormat.of().toHexDigits(id));
    }

    List<Path> closedSegments() throws IOException {
        return SegmentFiles.in(directory).stream()
                .filter(file -> !SegmentFiles.isOpen(file))
                .toList();
    }

    /** The trace says how many of so many packets came earlier, and has the rest. Returns that number. */
    static long assertBeginsLater(int logged, QlogFile file) {
        long earlier = file.events().get(0).get("earlier_events").getAsLong();
        assertEquals(LongStream.range(earlier, logged).boxed().toList(), Checks.numbersOf(file));
        return earlier;
    }
}
