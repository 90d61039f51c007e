package io.github.qlog4j.tools.input;

import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.capture.CaptureFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens a file or a stream with the framing that its content calls for, and owns all that was opened. */
public final class Input implements Closeable {
    private static final Set<String> SEQUENCE_KEYS = Set.of("qlog_version", "file_schema", "trace", "time", "data");

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final Problems problems;
    private final String name;
    private final SegmentListener segmentProblems;
    private @Nullable Cursor current;

    /** Hears of what could not be read in a segment, which has no lines. */
    public interface SegmentListener {
        void report(String segment, long offset, String message);
    }

    public Input(String name, Problems problems, SegmentListener segmentProblems) {
        this.name = name;
        this.problems = problems;
        this.segmentProblems = segmentProblems;
    }

    public Framing open(Source source) throws IOException {
        opened.push(source);
        Cursor cursor = cursor(source.main());
        if (isSegment(cursor)) {
            return openCopyOfSegment(cursor);
        }
        return own(isContained(cursor) ? new Contained(cursor, source) : new Sequence(cursor));
    }

    public Framing open(InputStream in) throws IOException {
        if (in instanceof SegmentStream segments) {
            return open(segments, Path::toString);
        }
        opened.push(in);
        Cursor cursor = cursor(in);
        if (isSegment(cursor)) {
            return openCopyOfSegment(cursor);
        }
        return isContained(cursor) ? open(Source.copyOf(cursor.rest())) : own(new Sequence(cursor));
    }

    private Framing open(SegmentStream segments, Function<Path, String> names) throws IOException {
        own(segments).reportTo((file, offset, message) -> segmentProblems.report(names.apply(file), offset, message));
        Cursor cursor = own(new Cursor(segments, problems));
        return cursor.next() < 0 ? Framing.NO_TRACES : own(new Sequence(cursor));
    }

    /** A segment is read by its index, so one that comes through a pipe or a codec needs a file. */
    private Framing openCopyOfSegment(Cursor cursor) throws IOException {
        Path copy = Files.createTempFile("qlog", ".tmp");
        copy.toFile().deleteOnExit();
        opened.push(() -> Files.deleteIfExists(copy));
        try (OutputStream out = Files.newOutputStream(copy)) {
            cursor.rest().transferTo(out);
        }
        return open(new Segments(List.of(copy)).open(List.of(), null), file -> name);
    }

    private static boolean isSegment(Cursor cursor) throws IOException {
        return SegmentFiles.beginsSegment(firstBytes(cursor, SegmentFiles.MAGIC_BYTES));
    }

    private static byte[] firstBytes(Cursor cursor, int count) throws IOException {
        byte[] first = new byte[count];
        for (int at = 0; at < first.length; at++) {
            first[at] = (byte) Math.max(0, cursor.peek(at));
        }
        return first;
    }

    private Cursor cursor(InputStream in) throws IOException {
        Cursor cursor = own(new Cursor(Decoding.json(in, this::reportHere), problems));
        current = cursor;
        return cursor;
    }

    private void reportHere(String problem) {
        if (current == null) {
            problems.report(1, 0, problem);
        } else {
            current.report(problem);
        }
    }

    private <T extends Closeable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Looks through the fields of the first object for {@code traces}, and goes back to the start. */
    private static boolean isContained(Cursor cursor) throws IOException {
        if (CaptureFile.begins(firstBytes(cursor, CaptureFile.MAGIC_BYTES))) {
            throw new Refusal("not a qlog file but a packet capture; the qlog command decodes one from a pipe or a"
                    + " directory only with --keys or --vantage-point");
        }
        cursor.holdStart();
        boolean sequence = cursor.peek(0) == Cursor.SEPARATOR;
        if (cursor.next() < 0) {
            throw new Refusal("the file is empty, or ends before its first record");
        }
        boolean array = cursor.take('[');
        boolean object = cursor.take('{');
        try {
            while (object && !cursor.take('}')) {
                String key = cursor.key();
                if (key.equals("traces") && !array) {
                    return true;
                }
                sequence |= SEQUENCE_KEYS.contains(key);
                if (cursor.peek(0) == '{' || cursor.peek(0) == '[') {
                    cursor.pass();
                } else {
                    cursor.read();
                }
            }
        } catch (Damage damage) {
            // What came before it decides.
        } finally {
            cursor.rewind();
        }
        if (!sequence && !hasSeparatorSoon(cursor)) {
            throw new Refusal("not a qlog file: it "
                    + (object ? "has no qlog_version, file_schema or traces" : "does not start with a JSON object"));
        }
        return false;
    }

    /** True for the tail of a JSON-SEQ file, which starts in the middle of a record. */
    private static boolean hasSeparatorSoon(Cursor cursor) throws IOException {
        for (int at = 0; at < 4096 && cursor.peek(at) >= 0; at++) {
            if (cursor.peek(at) == '\n' && cursor.peek(at + 1) == Cursor.SEPARATOR && cursor.peek(at + 2) == '{') {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        if (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } finally {
                close();
            }
        }
    }
}
