package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import java.io.IOException;
import javax.annotation.processing.RoundEnvironment;

/** Generates the builders of {@code qlog-writer}, which follow from the API's declarations. */
public final class WriterProcessor extends VocabularyProcessor {
    @Override
    protected void generate(DeclaredApi vocabulary, RoundEnvironment round) throws IOException {
        write(StageGenerator.factory(vocabulary.events()));
        write(StageGenerator.apiClasses(vocabulary));
        for (DeclaredEvent event : vocabulary.events()) {
            write(StageGenerator.stage(event));
        }
        write(StageGenerator.quicGroup(vocabulary));
        write(StageGenerator.otherGroups(vocabulary));
    }
}
