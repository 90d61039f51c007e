package io.github.qlog4j.writer.vocabulary;

import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.read.VocabularyReader;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.ToolProvider;

/** The API's declarations, as the generator reads them. */
final class Declared {
    static final DeclaredApi VOCABULARY = read();

    private Declared() {}

    private static DeclaredApi read() {
        DeclaredApi[] found = new DeclaredApi[1];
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
