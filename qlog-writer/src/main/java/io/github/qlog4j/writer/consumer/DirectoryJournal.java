package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.replay.JournalSettings;
import io.github.qlog4j.format.replay.NotedTrace;
import io.github.qlog4j.writer.delivery.Delivery;
import io.github.qlog4j.writer.delivery.TraceLabels;
import io.github.qlog4j.writer.file.JournalFiles;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.report.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A consumer's crash journal in {@code QLOGDIR}: it decides which waiting records and which notes on each trace go into
 * it, and when. For the consumer's thread.
 *
 * <p>A backlog <em>pins</em> the journal file that has its first saved record, which keeps that file and all later ones
 * until the backlog is written.
 *
 * <p>Each run of records says where in its trace it stands, and recovery counts the events in the trace's open file, so
 * a piece needs no note to be recovered just once. Only a file's final name must wait for one; see {@link WriteAhead}.
 */
final class DirectoryJournal implements Journal {
    /** A write for each end would add a twentieth to the cost of a short trace. */
    private static final int ENDS_IN_A_BLOCK = 32;

    private final ConsumerGroup group;
    private final JournalFileWriter files;
    private final Backlogs backlogs;
    private final CompactStore store;
    private final TraceLabels labels;

    /** Events that were saved since the last block, and are not yet counted as safe. */
    private long uncounted;

    /** What gives the files their names whose traces end in the next block. */
    private final List<Runnable> namings = new ArrayList<>(ENDS_IN_A_BLOCK);

    DirectoryJournal(
            ConsumerGroup group, JournalFiles onDisk, Backlogs backlogs, CompactStore store, TraceLabels labels) {
        this.group = group;
        this.backlogs = backlogs;
        this.store = store;
        this.labels = labels;
        files = new JournalFileWriter(
                onDisk,
                new JournalSettings(
                        group.settings.delivery().style(),
                        onDisk.codec(),
                        group.settings.delivery().maxTraceBytes()),
                store.heads(),
                group.reporter);
    }

    @Override
    public boolean save(Backlog backlog) {
        long[] plain = backlog.plain;
        JournalEntry entry = backlog.inJournal == null ? new JournalEntry() : backlog.inJournal;
        backlog.inJournal = entry;
        // Plain records have no bookmark, so all go in again; recovery skips those that it has had.
        ByteWriter records = plain == null ? store.readOn(backlog, entry) : store.encode(plain, backlog.words());
        BlockBuilder block = files.blockForRecords();
        if (block == null) {
            return false;
        }
        if (entry.describedIn != files.current()) {
            describe(backlog, entry, block);
        }
        block.run(backlog.trace.id(), backlog.written + (plain == null ? entry.span : 0), entry.lastMicros(), records);
        if (entry.pinned == JournalEntry.NO_FILE) {
            entry.pinned = files.pinCurrent();
        }
        uncounted += backlog.events() - entry.events;
        entry.events = backlog.events();
        entry.span = backlog.span();
        entry.moveToEndOf(backlog);
        if (block.isFull()) {
            writeOut();
        }
        return true;
    }

    @Override
    public void writeOut() {
        writeOut(!namings.isEmpty());
    }

    private void writeOut(boolean beforeAFinalName) {
        files.writeBlock(beforeAFinalName);
        if (uncounted != 0) {
            group.counters.add(Counter.ONLY_IN_JOURNAL, uncounted);
            group.counters.add(Counter.PROGRESS, 1);
            uncounted = 0;
        }
        while (!namings.isEmpty()) {
            namings.remove(0).run();
        }
    }

    @Override
    public boolean holdsRecordsOf(Backlog backlog) {
        return backlog.inJournal != null && backlog.inJournal.pinned != JournalEntry.NO_FILE;
    }

    @Override
    public void renamed(Backlog backlog) {
        BlockBuilder block = blockForNoteOn(backlog);
        if (block != null) {
            describe(backlog, Objects.requireNonNull(backlog.inJournal), block);
        }
    }

    @Override
    public void beforePiece(Backlog backlog) {
        JournalEntry entry = backlog.inJournal;
        if (entry != null) {
            group.counters.add(Counter.ONLY_IN_JOURNAL, -entry.events);
            entry.events = 0;
        }
    }

    @Override
    public void afterPiece(Backlog backlog, boolean last) {
        boolean wasSaved = holdsRecordsOf(backlog);
        release(backlog);
        BlockBuilder block = blockForNoteOn(backlog);
        if (last) {
            // If the piece was refused, the file may get its name later.
            endAtOnce(backlog);
        } else if (wasSaved && block != null) {
            block.written(backlog.trace.id(), backlog.written);
            if (block.isFull()) {
                writeOut();
            }
        }
    }

    @Override
    public void traceEnds(long traceId) {
        endAtOnce(backlogOf(traceId));
    }

    @Override
    public boolean knows(long traceId) {
        return blockForNoteOn(backlogOf(traceId)) != null;
    }

    @Override
    public void traceEndsSoon(long traceId, Runnable giveFinalName) {
        if (namings.size() == ENDS_IN_A_BLOCK) {
            writeOut();
        }
        var unused = noteEnd(backlogOf(traceId));
        namings.add(giveFinalName);
    }

    @Override
    public void traceGoesOnIn(long traceId, @Nullable String name, long earlierEvents) {
        Backlog backlog = backlogOf(traceId);
        BlockBuilder block = blockForNoteOn(backlog);
        if (backlog != null && block != null) {
            describe(backlog, Objects.requireNonNull(backlog.inJournal), block, name, earlierEvents);
            writeOut(true);
        }
    }

    @Override
    public boolean isNearlyFull() {
        return files.isNearlyFull();
    }

    @Override
    public void makeGoodAnyLoss(long now) {
        if (files.isLost()) {
            writeOut();
            for (Backlog backlog = backlogs.oldest(); backlog != null; backlog = backlog.newer) {
                backlogs.unsaved.makeRoomFor(backlog);
                backlogs.unsaved.add(backlog, now);
                beforePiece(backlog);
                release(backlog);
            }
            files.resume();
        }
    }

    @Override
    public void tend() {
        files.tend();
    }

    @Override
    public void beginClosing() {
        files.beginClosing();
    }

    @Override
    public void close() {
        writeOut();
        files.close();
    }

    private void release(Backlog backlog) {
        JournalEntry entry = backlog.inJournal;
        if (entry != null) {
            long pinned = entry.pinned;
            entry.pinned = JournalEntry.NO_FILE;
            entry.span = 0;
            entry.reset();
            files.unpin(pinned);
        }
    }

    private void endAtOnce(@Nullable Backlog backlog) {
        if (noteEnd(backlog)) {
            writeOut(true);
        }
    }

    /** Says whether the trace needed it. */
    private boolean noteEnd(@Nullable Backlog backlog) {
        BlockBuilder block = blockForNoteOn(backlog);
        if (backlog == null || block == null) {
            return false;
        }
        block.ended(backlog.trace.id());
        Objects.requireNonNull(backlog.inJournal).describedIn = JournalEntry.NO_FILE;
        return true;
    }

    /** Null if no file that knows of the trace is left, so that there is nothing to correct. */
    private @Nullable BlockBuilder blockForNoteOn(@Nullable Backlog backlog) {
        return backlog == null || backlog.inJournal == null
                ? null
                : files.blockForNoteAfter(backlog.inJournal.describedIn);
    }

    private @Nullable Backlog backlogOf(long traceId) {
        OpenTrace trace = group.inSlotOf(traceId);
        return trace != null && trace.state.id() == traceId ? trace.backlog : null;
    }

    private void describe(Backlog backlog, JournalEntry entry, BlockBuilder block) {
        Delivery delivery = backlog.delivery;
        describe(
                backlog,
                entry,
                block,
                delivery == null ? null : delivery.announcedName(),
                delivery == null ? 0 : delivery.earlierEvents());
    }

    private void describe(
            Backlog backlog, JournalEntry entry, BlockBuilder block, @Nullable String name, long earlierEvents) {
        block.trace(
                backlog.trace.id(),
                backlog.written,
                new NotedTrace(labels.headingOf(backlog.trace), name, earlierEvents));
        entry.describedIn = files.current();
    }
}
