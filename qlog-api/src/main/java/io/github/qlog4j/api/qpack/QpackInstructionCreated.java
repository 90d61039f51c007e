package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:instruction_created}. */
public interface QpackInstructionCreated
        extends EventBuilder<QpackInstructionCreated>, QpackInstruction<QpackInstructionCreated> {}
