package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.record.EventTable;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The builders of one thread, made as they are first needed. It is the weak reference to that thread, which saves the
 * hot path a load; a set that virtual threads borrow refers to none.
 */
final class StageSet extends WeakReference<@Nullable Thread> {
    private static final int TYPES = EventTable.CUSTOM + 1;

    /** The set of another thread with the same place in {@link Stages}. */
    @Nullable
    StageSet next;

    /** Where the set goes back after each event, unless it is a platform thread's own. */
    final @Nullable SharedStageSets lender;

    private final Port port;
    private final int maxRecordWords;

    /** For each type the builder in use, and {@link #TYPES} further on a spare for an event inside another. */
    private final @Nullable Stage[] stages = new Stage[2 * TYPES];

    StageSet(Port port, int maxRecordWords, @Nullable Thread thread, @Nullable SharedStageSets lender) {
        super(thread);
        this.port = port;
        this.maxRecordWords = maxRecordWords;
        this.lender = lender;
    }

    /** The builder that was used last for this type, which may still be open. */
    @Nullable
    Stage current(int type) {
        return stages[type];
    }

    Stage free(int type) {
        Stage stage = stages[type];
        return stage == null || stage.isOpen() ? replace(type) : stage;
    }

    Port port() {
        return port;
    }

    int maxRecordWords() {
        return maxRecordWords;
    }

    /** An open builder may be abandoned or only interrupted. Nobody can tell which, so it is left to its holder. */
    private Stage replace(int type) {
        Stage spare = stages[TYPES + type];
        Stage next = spare == null || spare.isOpen() ? StageFactory.create(type, this) : spare;
        stages[TYPES + type] = stages[type];
        stages[type] = next;
        return next;
    }
}
