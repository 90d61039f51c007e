package io.github.qlog4j.writer.stage;

import io.github.qlog4j.format.record.EventTable;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The builders of one thread, made as they are first needed. It is the weak reference to that thread, which saves the
 * hot path a load; a set that virtual threads borrow refers to none.
 */
final class StageSet extends WeakReference<@Nullable Thread> {
    private static final int TYPES = EventTable.CUSTOM + 1;

    /** The set of another thread with the same place in {@link ThreadStages}. */
    @Nullable
    StageSet next;

    /** Where the set goes back after each event, unless it is a platform thread's own. */
    final @Nullable SharedStageSets lender;

    private final RingEntrance entrance;
    private final int maxRecordWords;

    /** For each type the builder in use, and {@link #TYPES} further on a spare for an event inside another. */
    private final @Nullable EventStage[] stages = new EventStage[2 * TYPES];

    StageSet(RingEntrance entrance, int maxRecordWords, @Nullable Thread thread, @Nullable SharedStageSets lender) {
        super(thread);
        this.entrance = entrance;
        this.maxRecordWords = maxRecordWords;
        this.lender = lender;
    }

    /** The builder that was used last for this type, which may still be open. */
    @Nullable
    EventStage current(int type) {
        return stages[type];
    }

    EventStage free(int type) {
        EventStage stage = stages[type];
        return stage == null || stage.isOpen() ? replace(type) : stage;
    }

    RingEntrance entrance() {
        return entrance;
    }

    int maxRecordWords() {
        return maxRecordWords;
    }

    /** An open builder may be abandoned or only interrupted. Nobody can tell which, so it is left to its holder. */
    private EventStage replace(int type) {
        EventStage spare = stages[TYPES + type];
        EventStage next = spare == null || spare.isOpen() ? StageFactory.create(type, this) : spare;
        stages[TYPES + type] = stages[type];
        stages[type] = next;
        return next;
    }
}
