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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens a file or a stream with the framing that its content calls for, and owns all that was opened. */
public final class Input implements Closeable {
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

    public RecordSource open(SharedFile source) throws IOException {
        opened.push(source);
        Cursor cursor = cursor(source.main());
        if (isSegment(cursor)) {
            return openCopyOfSegment(cursor);
        }
        return own(
                switch (formAt(cursor)) {
                    case CONTAINED -> new ContainedFile(cursor, source);
                    case SEQUENCE -> new SequentialFile(cursor);
                    case LSQUIC_LOG -> new LsquicLog(cursor);
                });
    }

    public RecordSource open(InputStream in) throws IOException {
        if (in instanceof SegmentStream segments) {
            return open(segments, Path::toString);
        }
        opened.push(in);
        Cursor cursor = cursor(in);
        if (isSegment(cursor)) {
            return openCopyOfSegment(cursor);
        }
        return switch (formAt(cursor)) {
            case CONTAINED -> open(SharedFile.copyOf(cursor.rest()));
            case SEQUENCE -> own(new SequentialFile(cursor));
            case LSQUIC_LOG -> own(new LsquicLog(cursor));
        };
    }

    private RecordSource open(SegmentStream segments, Function<Path, String> names) throws IOException {
        own(segments).reportTo((file, offset, message) -> segmentProblems.report(names.apply(file), offset, message));
        Cursor cursor = own(new Cursor(segments, problems));
        return cursor.next() < 0 ? RecordSource.NO_TRACES : own(new SequentialFile(cursor));
    }

    /** A segment is read by its index, so one that comes through a pipe or a codec needs a file. */
    private RecordSource openCopyOfSegment(Cursor cursor) throws IOException {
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

    private static Recognition.Form formAt(Cursor cursor) throws IOException {
        if (CaptureFile.begins(firstBytes(cursor, CaptureFile.MAGIC_BYTES))) {
            throw new Refusal("not a qlog file but a packet capture; the qlog command decodes one from a pipe or a"
                    + " directory only with --keys or --vantage-point");
        }
        return Recognition.formAt(cursor);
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
