package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import javax.annotation.processing.RoundEnvironment;

/** Generates the encoders of {@code qlog-format}, and its tables of events and words. */
public final class FormatProcessor extends VocabularyProcessor {
    @Override
    protected void generate(DeclaredApi vocabulary, RoundEnvironment round) throws IOException {
        write(TableGenerator.eventTable(vocabulary));
        write(TableGenerator.wordTable(vocabulary));
        for (Schema schema : Schema.values()) {
            write(new EncoderGenerator(schema).generate(vocabulary.events()));
        }
    }
}
