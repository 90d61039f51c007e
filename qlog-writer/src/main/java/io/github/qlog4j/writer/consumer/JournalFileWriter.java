package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.replay.JournalSettings;
import io.github.qlog4j.writer.file.JournalFiles;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes a journal's blocks into files that each stand alone, with the settings, vocabulary and names in front.
 *
 * <p>After a fault it deletes all files. They could no longer be told which traces have been finished, and would
 * bring those back after a crash.
 */
final class JournalFileWriter {
    private static final String FAULT = "qlog4j cannot keep its journal, and writes the traces' own files in its place";
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final JournalFiles files;
    private final Map<String, String> settings;
    private final DefinitionProgress definitions;
    private final Reporter reporter;

    /** Made with the first file, which most agents need only when they close. */
    private @Nullable BlockBuilder block;

    /** Whether the current file has its first block. */
    private boolean begun;

    private boolean lost;
    private boolean closing;
    private long failedAt = System.nanoTime() - RETRY_NANOS;

    JournalFileWriter(JournalFiles files, JournalSettings settings, HeadCodes heads, Reporter reporter) {
        this.files = files;
        this.settings = settings.toMap();
        definitions = new DefinitionProgress(heads);
        this.reporter = reporter;
    }

    long current() {
        return files.current();
    }

    /** The block for records that are encoded already, or null if the journal is full or out of order. */
    @Nullable
    BlockBuilder blockForRecords() {
        if (lost || (!files.isOpen() && System.nanoTime() - failedAt < RETRY_NANOS)) {
            return null;
        }
        try {
            if (!files.makeRoom(closing)) {
                return null;
            }
            if (block == null) {
                block = new BlockBuilder();
            }
            if (!begun || files.isCurrentFull()) {
                beginFile(block);
            }
            definitions.addNew(block);
            return block;
        } catch (IOException e) {
            fail(e);
            return null;
        }
    }

    /** The block for a note that corrects this file, or null if that is gone. */
    @Nullable
    BlockBuilder blockForNoteAfter(long file) {
        return files.has(file) ? block : null;
    }

    /** @param twice whether its notes must be repeated now, since something is done on the strength of them */
    void writeBlock(boolean twice) {
        if (block == null || !files.isOpen()) {
            return;
        }
        try {
            if (twice) {
                block.writeWithRepeatTo(files);
            } else if (block.hasNews()) {
                block.writeTo(files);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    long pinCurrent() {
        return files.pinCurrent();
    }

    void unpin(long file) {
        files.unpin(file);
    }

    boolean isNearlyFull() {
        return files.isNearlyFull();
    }

    /** Whether its content was deleted. It takes no records until it is told to {@link #resume}. */
    boolean isLost() {
        return lost;
    }

    void resume() {
        lost = false;
    }

    void beginClosing() {
        closing = true;
    }

    void tend() {
        try {
            files.checkAndTrim();
            begun &= files.isOpen();
        } catch (IOException e) {
            fail(e);
        }
    }

    void close() {
        tend();
        files.close();
    }

    private void beginFile(BlockBuilder next) throws IOException {
        if (files.isOpen()) {
            next.writeWithRepeatTo(files);
        }
        begun = false;
        files.beginFile();
        next.beginFile(ThreadLocalRandom.current().nextLong());
        definitions.begin(settings, next);
        // Alone, so that a reader has the salt before it meets any peer's text.
        next.writeTo(files);
        begun = true;
    }

    private void fail(IOException cause) {
        lost = true;
        begun = false;
        failedAt = System.nanoTime();
        files.deleteAll();
        if (!closing) {
            reporter.fault(FAULT, cause);
        }
    }
}
