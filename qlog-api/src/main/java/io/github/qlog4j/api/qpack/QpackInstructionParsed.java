package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:instruction_parsed}. */
public interface QpackInstructionParsed
        extends EventBuilder<QpackInstructionParsed>, QpackInstruction<QpackInstructionParsed> {}
