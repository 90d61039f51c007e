package io.github.qlog4j.codegen.table;

import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.Vocabulary;
import java.io.IOException;
import javax.annotation.processing.RoundEnvironment;
import javax.tools.StandardLocation;

/** Writes the API's declarations as JSON for {@code qlog-tools}, which converts and validates by them. */
public final class TableProcessor extends VocabularyProcessor {
    private static final String DIRECTORY = "io/github/qlog4j/tools/schema/";

    @Override
    protected void generate(Vocabulary vocabulary, RoundEnvironment round) throws IOException {
        // The names stand apart, since most commands need nothing else.
        write(StandardLocation.CLASS_OUTPUT, DIRECTORY + "names.json", Tables.names(vocabulary));
        write(StandardLocation.CLASS_OUTPUT, DIRECTORY + "shapes.json", Tables.shapes(vocabulary));
    }
}
