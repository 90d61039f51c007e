package io.github.qlog4j.codegen.emit;

import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.read.VocabularyReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileManager;

/** Runs a generator once, in the first round of the compilation that names it. */
public abstract class VocabularyProcessor extends AbstractProcessor {
    private boolean done;

    protected abstract void generate(DeclaredApi vocabulary, RoundEnvironment round) throws IOException;

    @Override
    public final Set<String> getSupportedAnnotationTypes() {
        return Set.of("*");
    }

    @Override
    public final SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public final boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (!done) {
            done = true;
            try {
                generate(VocabularyReader.read(processingEnv.getElementUtils()), round);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return false;
    }

    protected final void write(JavaSource source) throws IOException {
        try (Writer out = processingEnv
                .getFiler()
                .createSourceFile(source.qualifiedName())
                .openWriter()) {
            out.write(source.toString());
        }
    }

    protected final void write(JavaFileManager.Location location, String name, String text) throws IOException {
        try (Writer out =
                processingEnv.getFiler().createResource(location, "", name).openWriter()) {
            out.write(text);
        }
    }
}
