package io.github.qlog4j.writer.vocabulary;

import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.Vocabulary;
import io.github.qlog4j.codegen.read.VocabularyReader;
import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.ToolProvider;

/** The API's declarations, as the generator reads them. */
final class Declared {
    static final Vocabulary VOCABULARY = read();

    private Declared() {}

    static Draft draftOf(Schema schema) {
        return switch (schema) {
            case V0_3 -> Draft.V03;
            case DRAFT_10 -> Draft.V10;
            case DRAFT_13 -> Draft.V13;
        };
    }

    private static Vocabulary read() {
        Vocabulary[] found = new Vocabulary[1];
        var task = ToolProvider.getSystemJavaCompiler()
                .getTask(
                        null,
                        null,
                        null,
                        List.of("-proc:only", "-parameters", "-cp", System.getProperty("java.class.path")),
                        List.of("io.github.qlog4j.api.Trace"),
                        null);
        task.setProcessors(List.of(new AbstractProcessor() {
            @Override
            public Set<String> getSupportedAnnotationTypes() {
                return Set.of("*");
            }

            @Override
            public SourceVersion getSupportedSourceVersion() {
                return SourceVersion.latestSupported();
            }

            @Override
            public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
                found[0] = VocabularyReader.read(processingEnv.getElementUtils());
                return false;
            }
        }));
        if (!task.call()) {
            throw new AssertionError("the declarations could not be read");
        }
        return found[0];
    }
}
