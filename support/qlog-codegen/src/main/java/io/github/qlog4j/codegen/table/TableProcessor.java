package io.github.qlog4j.codegen.table;

import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.DeclaredApi;
import java.io.IOException;
import javax.annotation.processing.RoundEnvironment;
import javax.tools.StandardLocation;

/** Writes the API's declarations as JSON for {@code qlog-tools}, which converts and validates by them. */
public final class TableProcessor extends VocabularyProcessor {
    private static final String DIRECTORY = "io/github/qlog4j/tools/schema/";

    @Override
    protected void generate(DeclaredApi vocabulary, RoundEnvironment round) throws IOException {
        // The names stand apart, since most commands need nothing else.
        write(StandardLocation.CLASS_OUTPUT, DIRECTORY + "names.json", DeclarationJson.names(vocabulary));
        write(StandardLocation.CLASS_OUTPUT, DIRECTORY + "shapes.json", DeclarationJson.shapes(vocabulary));
    }
}
