package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Vocabulary;
import java.io.IOException;
import javax.annotation.processing.RoundEnvironment;

/** Generates the parts of {@code qlog-writer} that follow from the API's declarations. */
public final class WriterProcessor extends VocabularyProcessor {
    @Override
    protected void generate(Vocabulary vocabulary, RoundEnvironment round) throws IOException {
        write(Tables.eventTable(vocabulary));
        write(Tables.wordTable(vocabulary));
        write(StageGenerator.factory(vocabulary.events()));
        write(StageGenerator.apiClasses(vocabulary));
        for (EventType event : vocabulary.events()) {
            write(StageGenerator.stage(event));
        }
        write(StageGenerator.quicGroup(vocabulary));
        write(StageGenerator.otherGroups(vocabulary));
        for (Draft draft : Draft.values()) {
            write(new EncoderGenerator(draft).generate(vocabulary.events()));
        }
    }
}
