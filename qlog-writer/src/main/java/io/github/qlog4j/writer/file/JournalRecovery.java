package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.format.replay.JournalContents;
import io.github.qlog4j.format.replay.JournaledTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finishes the traces in the journal of an agent that has ended, which this one has taken over, and deletes it. */
final class JournalRecovery {
    private final TraceDirectory directory;

    private final JournalFolder folder;
    private final BlockBuilder block = new BlockBuilder();

    /** The journal file in which the finished traces of this consumer are noted, for whoever recovers after us. */
    private @Nullable JournalFiles notes;

    private int notesOfConsumer;
    private boolean leftSome;

    /** Ends the visit of the traces. */
    private static final class OutOfTime extends IOException {
        private static final long serialVersionUID = 1;
    }

    JournalRecovery(TraceDirectory directory, JournalFolder folder) {
        this.directory = directory;

        this.folder = folder;
    }

    /** If it throws or runs out of time, the journal stays, and says what is still to do. */
    void run(BooleanSupplier isOutOfTime) throws IOException {
        for (Path part : folder.parts()) {
            Files.move(part, directory.path().resolve(part.getFileName()), StandardCopyOption.ATOMIC_MOVE);
        }
        try (JournalContents contents = new JournalContents(
                folder,
                place -> directory.fault("qlog4j recovers what is readable of a journal", new IOException(place)))) {
            if (!contents.isFullyReadable()) {
                throw new IOException(folder.path() + " has events that only a later release of qlog4j knows");
            }
            contents.forEach((consumer, trace) -> {
                if (isOutOfTime.getAsBoolean()) {
                    throw new OutOfTime();
                }
                finish(consumer, trace);
            });
        } catch (OutOfTime e) {
            return;
        } finally {
            if (notes != null) {
                notes.close();
            }
        }
        if (!leftSome) {
            delete();
        }
    }

    /** One trace's fault must not keep the others. */
    private void finish(int consumer, JournaledTrace trace) throws DiskLimitException {
        try {
            directory.rewriter().finish(trace, () -> noteEnd(consumer, trace.id()));
        } catch (DiskLimitException noRoom) {
            throw noRoom;
        } catch (IOException | RuntimeException e) {
            leftSome = true;
            directory.fault("A trace could not be recovered, and stays in its journal", e);
        }
    }

    private void delete() throws IOException {
        // Oldest first, so that no trace's records outlast the note of its end.
        for (NavigableMap<Long, Path> segments : folder.files().values()) {
            for (Path segment : segments.values()) {
                long size = Files.size(segment);
                Files.delete(segment);
                directory.space().journalGrew(-size);
            }
        }
        folder.removeIfEmpty();
    }

    private void noteEnd(int consumer, long traceId) throws IOException {
        if (notes == null || notesOfConsumer != consumer) {
            long last = Objects.requireNonNull(folder.files().get(consumer)).lastKey();
            JournalFiles next = new JournalFiles(directory, folder, consumer, last + 1, Long.MAX_VALUE);
            next.beginFile();
            if (notes != null) {
                notes.close();
            }
            block.beginFile(ThreadLocalRandom.current().nextLong());
            notes = next;
            notesOfConsumer = consumer;
        }
        block.ended(traceId);
        block.writeWithRepeatTo(notes);
    }
}
