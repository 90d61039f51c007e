package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.format.file.PrivateFiles;
import io.github.qlog4j.format.json.PieceBoundaries;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.replay.JournaledTrace;
import io.github.qlog4j.format.replay.JsonLines;
import io.github.qlog4j.format.replay.PartLines;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Replaces an open file by a finished one in the codec that its name says. Safe for any thread. */
final class FileRewriter {
    private static final String RECOVERED_END = RecordFraming.RECOVERED_MESSAGE + "\"}}\n";

    private final TraceDirectory directory;
    private final Compression compression;
    private final FreeSpace space;
    private final Retention retention;
    private final Counters counters;

    /** Work on files. */
    interface Step {
        void run() throws IOException;
    }

    FileRewriter(
            TraceDirectory directory,
            Compression compression,
            FreeSpace space,
            Retention retention,
            Counters counters) {
        this.directory = directory;
        this.compression = compression;
        this.space = space;
        this.retention = retention;
        this.counters = counters;
    }

    /** @param afterCrash whether the file may end anywhere, and gets a warning that says so */
    void finish(Path part, String finalName, boolean afterCrash) throws IOException {
        repeatWhileHeapIsFull(() -> {
            long sizeBefore = Files.size(part);
            Path copy = directory.path().resolve(directory.names().newPartName(finalName, true));
            try {
                boolean hasContent;
                try (JsonLines lines = new PartLines(part, FileNames.codecOf(finalName), afterCrash)) {
                    hasContent = write(lines, copy, finalName, sizeBefore, afterCrash);
                }
                long size = Files.size(copy);
                retention.add(size - sizeBefore);
                Path finished = hasContent ? FreeNames.finishOwn(copy, finalName) : null;
                FreeNames.deleteOldName(part);
                if (finished != null) {
                    counters.add(Counter.BYTES_AFTER_COMPRESSION, afterCrash ? 0 : size);
                    directory
                            .finisher()
                            .finished(
                                    finished, finalName, afterCrash ? Counter.FILES_RECOVERED : Counter.FILES_FINISHED);
                }
            } finally {
                FreeNames.deleteOldName(copy);
            }
        });
    }

    /**
     * Finishes a trace in the steps that its writer would have taken, so that this too may be cut off anywhere: its
     * open file gets all events, the journal is told, and only then does the file get its name.
     */
    void finish(JournaledTrace trace, Step tellJournal) throws IOException {
        repeatWhileHeapIsFull(() -> {
            Path part = trace.part();
            long sizeBefore = part.toFile().length();
            Path copy = directory.path().resolve(directory.names().newPartName(trace.finalName(), true));
            try {
                try (JsonLines lines = trace.lines()) {
                    var unused = write(lines, copy, trace.finalName(), sizeBefore, true);
                }
                retention.add(Files.size(copy) - sizeBefore);
                Files.move(copy, part, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException | RuntimeException | Error e) {
                FreeNames.deleteOldName(copy);
                throw e;
            }
            tellJournal.run();
            directory
                    .finisher()
                    .finished(FreeNames.finishOwn(part, trace.finalName()), trace.finalName(), Counter.FILES_RECOVERED);
        });
        // As files, a journal's events can take many times its size.
        retention.trimNowAndThen();
    }

    /** Says whether there was a header. */
    private boolean write(JsonLines lines, Path copy, String finalName, long roughSize, boolean afterCrash)
            throws IOException {
        Codec codec = FileNames.codecOf(finalName);
        NativeCodecs.require(codec);
        space.reserve((int) Math.min(Integer.MAX_VALUE, roughSize));
        try (OutputStream file = Channels.newOutputStream(PrivateFiles.create(copy));
                OutputStream out = CodecStreams.packing(
                        codec == compression.codec() ? compression : Compression.of(codec), file)) {
            PieceBoundaries boundaries = null;
            // An earlier recovery may have been cut off after this step.
            boolean saysSo = false;
            for (ByteBuffer some; (some = lines.next()) != null; directory.progress()) {
                boundaries = boundaries == null ? new PieceBoundaries(some) : boundaries;
                boundaries.follow(some);
                out.write(some.array(), some.arrayOffset(), some.limit());
                saysSo = endsWith(some, RECOVERED_END);
            }
            if (boundaries != null && afterCrash && !boundaries.hasEnded()) {
                String warning =
                        saysSo ? "" : boundaries.warning(RecordFraming.RECOVERED_MESSAGE, "", ByteBuffer.allocate(0));
                out.write((warning + boundaries.trailer()).getBytes(StandardCharsets.US_ASCII));
            }
            return boundaries != null;
        }
    }

    private static boolean endsWith(ByteBuffer lines, String end) {
        return lines.limit() >= end.length()
                && lines.slice(lines.limit() - end.length(), end.length())
                        .equals(StandardCharsets.US_ASCII.encode(end));
    }

    /** Here, since noting the work for later would take heap too. */
    static void repeatWhileHeapIsFull(Step step) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                step.run();
                return;
            } catch (RuntimeException | Error e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    throw e;
                }
            }
        }
    }
}
