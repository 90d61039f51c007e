package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.codec.PiecePacker;
import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.format.segment.SegmentEnding;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.writer.report.Counter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives one open segment its ending and its final name. It may be cut off and repeated at any step. */
final class SegmentCloser {
    private static final Set<OpenOption> REOPEN = Set.of(StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);

    private final TraceDirectory directory;
    private final Path open;
    private final Path closed;
    private final Counter counter;

    SegmentCloser(TraceDirectory directory, Path open, Counter counter) {
        this.directory = directory;
        this.open = open;
        this.counter = counter;
        closed = SegmentFiles.closedNameOf(open);
    }

    /** For a dead agent's segment, which this agent has taken over. */
    void recover() throws IOException {
        try (PiecePacker packer = OnDemandFiles.packerFor(directory.settings())) {
            SegmentReading reading = new SegmentReading(
                    new BlockUnpacker(),
                    (segment, offset, message) -> directory.fault(
                            "qlog4j recovers a damaged segment",
                            new IOException(segment + ": byte " + offset + ": " + message)));
            FileRewriter.repeatWhileHeapIsFull(() -> closing(
                            SegmentEnding.afterCrash(open, (items, length) -> packer.pack(items, length, true), reading)
                                    .orElse(null),
                            Files.size(open))
                    .run());
        }
    }

    /**
     * A task that does not throw.
     *
     * @param ending null to delete the segment
     * @param countedBytes what the directory's size limit knows of it
     */
    Runnable closing(@Nullable SegmentEnding ending, long countedBytes) {
        return directory
                .finisher()
                .persistently(
                        () -> {
                            try {
                                close(ending, countedBytes);
                            } catch (NoSuchFileException removed) {
                                directory.space().journalGrew(-countedBytes);
                                directory.fault(
                                        "qlog4j has lost a segment, which was removed while it was open", removed);
                            }
                        },
                        "A segment could not be closed, and stays in its .part file for now");
    }

    private void close(@Nullable SegmentEnding ending, long countedBytes) throws IOException {
        // An interrupt from outside would close the file under the write.
        var unused = Thread.interrupted();
        if (ending == null) {
            FreeNames.deleteOldName(open);
            directory.space().journalGrew(-countedBytes);
            return;
        }
        makeRoomFor(ending.bytes().length);
        try (FileChannel file = FileChannel.open(open, REOPEN)) {
            file.truncate(ending.at());
            for (ByteBuffer bytes = ByteBuffer.wrap(ending.bytes()); bytes.hasRemaining(); ) {
                file.write(bytes, ending.at() + bytes.position());
            }
        }
        Files.move(open, closed, StandardCopyOption.ATOMIC_MOVE);
        directory.space().journalGrew(ending.at() - countedBytes);
        directory.space().segmentGrew(ending.bytes().length);
        directory.finisher().finished(closed, counter);
    }

    private void makeRoomFor(int bytes) throws IOException {
        try {
            directory.space().reserve(bytes);
        } catch (DiskLimitException e) {
            // It goes in all the same: only a closed segment can be deleted to make room.
        }
    }
}
