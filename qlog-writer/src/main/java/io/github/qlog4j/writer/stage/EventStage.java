package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.ring.BrokenClaims;
import io.github.qlog4j.writer.ring.Ring;
import org.jspecify.annotations.Nullable;

/**
 * A reusable builder for one event type, which holds ("stages") the event until it is logged. The generated subclasses
 * add the setters, which fill its record. One calling thread uses it at a time.
 *
 * <p>The ring is touched only inside {@link #log(long)}, so an abandoned builder holds up nobody. Slots that are
 * claimed there must be published or noted as broken, or the consumer would wait for them for ever.
 *
 * <p>Nothing here stores a reference while logging, since the collector's write barrier would cost as much as the rest.
 */
abstract class EventStage {
    final StagedRecord record;

    private final StageSet owner;
    private final RingEntrance entrance;
    private final int type;
    private final int reserve;

    /** The clock waits for all loads before it, so those on the way to the entrance's clock would be paid in full. */
    private final boolean systemClock;

    /** The owner's, copied to spare each event a load. */
    private final @Nullable SharedStageSets lender;

    private long stamp;
    private boolean open;

    EventStage(StageSet owner, int type, int slots, Importance importance) {
        record = new StagedRecord(slots, owner.maxRecordWords());
        this.owner = owner;
        this.type = type;
        entrance = owner.entrance();
        systemClock = entrance.clock == Clocks.SYSTEM.nanoTime();
        lender = owner.lender;
        Ring ring = entrance.ring;
        reserve = ring == null ? 0 : ring.reserveFor(importance);
    }

    public final void log() {
        log(systemClock ? System.nanoTime() : entrance.clock.getAsLong());
    }

    public final void log(long nanoTime) {
        if (!open) {
            return;
        }
        Ring ring = entrance.ring;
        if (ring != null) {
            // Read once, so that even a builder wrongly shared by threads cannot fail between claim and publish.
            long[] from = record.words;
            long fields = record.presence;
            int tailEnd = Math.min(record.end, from.length);
            int length = record.lengthOf(fields, tailEnd);
            long sequence = ring.claim(length, reserve);
            if (sequence == Ring.FULL) {
                entrance.reject(this, ring, stamp, nanoTime);
            } else {
                try {
                    long[] to = ring.words();
                    int at = ring.indexOf(sequence);
                    to[at] = stamp;
                    record.copy(type, from, fields, tailEnd, nanoTime, to, at + 1);
                    ring.publish(sequence, length);
                } catch (Throwable perhapsNoStackForAnyCall) {
                    BrokenClaims broken = ring.brokenClaims;
                    synchronized (broken) {
                        int at = broken.end;
                        if (at < broken.words.length) {
                            broken.words[at] = sequence;
                            broken.words[at + 1] = length;
                            broken.words[at + 2] = stamp;
                            broken.end = at + 3;
                        }
                    }
                }
            }
        }
        open = false;
        if (lender != null) {
            lender.giveBack(owner);
        }
    }

    final void begin(long traceStamp) {
        open = true;
        stamp = traceStamp;
        record.clear();
    }

    final int entranceDrops() {
        return entrance.drops;
    }

    final boolean isOpen() {
        return open;
    }

    final int type() {
        return type;
    }

    final int length() {
        return record.lengthOf(record.presence, record.end);
    }

    final long[] toRecord(long nanoTime) {
        long[] copy = new long[length()];
        record.copy(type, record.words, record.presence, record.end, nanoTime, copy, 0);
        return copy;
    }

    final boolean keepsSecrets() {
        return entrance.keepsSecrets;
    }
}
