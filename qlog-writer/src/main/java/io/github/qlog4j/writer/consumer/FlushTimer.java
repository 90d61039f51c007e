package io.github.qlog4j.writer.consumer;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Makes every record safe from a crash before it is a flush interval old. While few traces are active it writes their
 * pieces. With many it saves to the journal, where it may, since a piece costs as much as a hundred events.
 */
final class FlushTimer {
    /** What one step may do before the ring gets its turn again. Saving a backlog counts as 1. */
    private static final int EFFORT_OF_STEP = 4096;

    private static final int EFFORT_OF_PIECE = 128;
    private static final int LONGEST_STRETCH = 10;

    /** The pace at which a consumer with few active traces writes what a busier time left in the journal. */
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final Backlogs backlogs;
    private final BacklogWriter writer;
    private final Journal journal;
    private final LookAhead lookAhead;
    private final boolean mayJournal;
    private int savesUntilLook;
    private final long interval;
    private long caughtUpAt = System.nanoTime();

    FlushTimer(
            ConsumerSettings settings, Backlogs backlogs, BacklogWriter writer, Journal journal, LookAhead lookAhead) {
        this.lookAhead = lookAhead;
        this.backlogs = backlogs;
        this.writer = writer;
        this.journal = journal;
        mayJournal = settings.timerMayJournal();
        interval = Math.min(settings.flushNanos(), Long.MAX_VALUE / 4 / LONGEST_STRETCH);
    }

    /**
     * Does some of what is due, and says whether more is.
     *
     * @param behind whether the ring has more, in which case fewer and larger pieces help
     */
    boolean step(long now, boolean behind) {
        journal.makeGoodAnyLoss(now);
        int effort = 0;
        savesUntilLook = 0;
        // Early, so that what is older than the interval is on disk.
        for (Backlog due;
                effort < EFFORT_OF_STEP
                        && (due = backlogs.unsaved.first()) != null
                        && hasWaited(now, interval / 4 * 3); ) {
            boolean crowded = mayJournal && backlogs.isCrowded();
            if (crowded && due.plain == null && saveFirst(due)) {
                effort++;
            } else if ((crowded || journal.holdsRecordsOf(due)) && writer.wasRefusedLately()) {
                break;
            } else if (!behind || (crowded && due.plain != null) || hasWaited(now, interval * LONGEST_STRETCH)) {
                writer.write(due);
                effort += EFFORT_OF_PIECE;
            } else {
                break;
            }
        }
        journal.writeOut();
        return shortenJournal(now) || effort >= EFFORT_OF_STEP;
    }

    /** Saves all that the journal will take, plain records too. */
    void saveAll(BooleanSupplier givenUp) {
        journal.makeGoodAnyLoss(System.nanoTime());
        Backlog next = backlogs.unsaved.first();
        while (next != null && !givenUp.getAsBoolean() && saveFirst(next)) {
            next = backlogs.unsaved.first();
        }
        journal.writeOut();
    }

    private boolean saveFirst(Backlog first) {
        if (--savesUntilLook <= 0) {
            lookAhead.atUnsaved(backlogs.unsaved);
            savesUntilLook = LookAhead.WINDOW;
        }
        boolean saved = journal.save(first);
        if (saved) {
            backlogs.unsaved.remove(first);
        }
        return saved;
    }

    private boolean hasWaited(long now, long nanos) {
        return now - backlogs.unsaved.firstSince() >= nanos;
    }

    /** Writes the oldest backlogs, and says whether that is urgent. */
    private boolean shortenJournal(long now) {
        long pieces = backlogs.isCrowded() ? 0 : (now - caughtUpAt) / CATCH_UP_NANOS;
        caughtUpAt = pieces > 0 ? now : caughtUpAt;
        for (int done = 0; done < EFFORT_OF_STEP / EFFORT_OF_PIECE; done++) {
            Backlog oldest = backlogs.oldest();
            if (oldest == null
                    || writer.wasRefusedLately()
                    || !(journal.isNearlyFull() || (done < pieces && journal.holdsRecordsOf(oldest)))) {
                return false;
            }
            writer.write(oldest);
        }
        return journal.isNearlyFull();
    }
}
