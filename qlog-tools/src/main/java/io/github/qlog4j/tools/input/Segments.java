package io.github.qlog4j.tools.input;

import io.github.qlog4j.format.segment.FoundTrace;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.writer.file.FileNames;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.replay.NotedTrace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some segments of on-demand mode, as they were when it was made. Safe for any thread. */
public final class Segments {
    private final SegmentSet set;

    /** What is wrong with the files that are left out. */
    private final List<Problem> problems = new ArrayList<>();

    private record Problem(Path file, long offset, String message) {}

    public Segments(Collection<Path> files) {
        set = new SegmentSet(
                files,
                SegmentStream.reading((file, offset, message) -> problems.add(new Problem(file, offset, message))));
    }

    /**
     * The traces that have one of these ODCIDs or group_ids, or all if there is none.
     *
     * @param schema null for that of their agent
     */
    public SegmentStream open(List<String> names, @Nullable Schema schema) {
        return new SegmentStream(schema, Format.JSON_SEQ, reading -> {
            if (set.isEmpty() && problems.size() == 1) {
                throw new Refusal(problems.get(0).message);
            }
            problems.forEach(problem -> reading.report(problem.file, problem.offset, problem.message));
            if (set.isEmpty() && !problems.isEmpty()) {
                throw new Refusal("none of the segments can be read");
            }
            List<FoundTrace> found = new ArrayList<>();
            for (String name : names) {
                found.addAll(set.find(name, reading));
            }
            return names.isEmpty() ? set.readAll(reading) : set.read(found, reading);
        });
    }

    /** One trace as a whole file. Where a segment is damaged, only the trace tells what it lacks. */
    public InputStream open(FoundTrace trace, Format format) {
        return new SegmentStream(null, format, reading -> set.read(List.of(trace), reading));
    }

    public List<FoundTrace> find(String name) throws IOException {
        return set.find(name, SegmentStream.reading(SegmentProblems.IGNORED));
    }

    /** Whether the segments have the trace from its start, and so all that a file of it can have. */
    public boolean haveBeginningOf(FoundTrace trace) throws IOException {
        return set.hasBeginningOf(trace, SegmentStream.reading(SegmentProblems.IGNORED));
    }

    /** What the trace's own file would be called, without an extension. */
    public static String stemOf(FoundTrace trace) {
        NotedTrace note = NotedTrace.of(trace.properties());
        return FileNames.usualName(note.description(), note.odcid(), "");
    }
}
