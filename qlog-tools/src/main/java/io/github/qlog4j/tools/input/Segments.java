package io.github.qlog4j.tools.input;

import static io.github.qlog4j.format.json.RecordFraming.EARLIER_KEY;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.replay.NotedTrace;
import io.github.qlog4j.format.segment.FoundTrace;
import io.github.qlog4j.format.segment.GatheredTrace;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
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

    /** Whether a file is the trace's own, as a kept connection has one, and begins later in it than the segments do. */
    public boolean beginBefore(Path file, FoundTrace trace) throws IOException {
        OptionalLong lead = leadOver(file, trace);
        return lead.isPresent() && lead.getAsLong() > 0;
    }

    /** Whether a file is the trace's own, and has no event that the segments lack. */
    public boolean haveAllOf(Path file, FoundTrace trace) throws IOException {
        if (leadOver(file, trace).orElse(-1) < 0) {
            return false;
        }
        try (GatheredTraces traces = set.read(List.of(trace), SegmentStream.reading(SegmentProblems.IGNORED))) {
            GatheredTrace whole = traces.next();
            return whole != null
                    && !whole.hasGaps()
                    && (whole.hasEnd() || file.toString().endsWith(".part"));
        }
    }

    /** What the trace's own file would be called, without an extension. */
    public static String stemOf(FoundTrace trace) {
        NotedTrace note = NotedTrace.of(trace.properties());
        return FileNames.usualName(note.description(), note.odcid(), "");
    }

    /** By how many events the segments begin before a file. Empty if its header is another's, or cannot be read. */
    private OptionalLong leadOver(Path file, FoundTrace trace) throws IOException {
        Beginning ofFile;
        try (Input input = quietInput()) {
            ofFile = Beginning.of(input.open(SharedFile.open(file, false)));
        } catch (IOException whoeverReadsItSaysSo) {
            return OptionalLong.empty();
        }
        try (Input input = quietInput()) {
            Beginning ofSegments = Beginning.of(input.open(open(trace, Format.JSON_SEQ)));
            return ofFile.commonFields.equals(ofSegments.commonFields)
                    ? OptionalLong.of(ofFile.earlierEvents - ofSegments.earlierEvents)
                    : OptionalLong.empty();
        }
    }

    private static Input quietInput() {
        return new Input("", Problems.IGNORED, (segment, offset, message) -> {});
    }

    /** @param commonFields of a trace's header, which have its name and as a rule its start */
    private record Beginning(Map<String, Object> commonFields, long earlierEvents) {
        static Beginning of(RecordSource framing) throws IOException {
            RecordSource.Header header = framing.nextTrace();
            RecordSource.Entry first = header == null ? null : framing.nextEntry();
            return new Beginning(
                    header == null ? Map.of() : JsonValues.object(header.trace().get("common_fields")),
                    first != null && JsonValues.object(first.value()).get(EARLIER_KEY) instanceof Long events
                            ? events
                            : 0);
        }
    }
}
