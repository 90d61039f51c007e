package io.github.qlog4j.codegen.emit;

import io.github.qlog4j.codegen.read.Parameters;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;

/** Java source text that indents itself by its braces. */
public final class JavaSource {
    private final String qualifiedName;
    private final StringBuilder text = new StringBuilder();
    private int depth;

    public JavaSource(String packageName, String className) {
        qualifiedName = packageName + "." + className;
        line("// Generated from the declarations in qlog-api. Change those, not this.");
        line("package " + packageName + ";");
    }

    public JavaSource line(String line) {
        if (line.startsWith("}")) {
            depth--;
        }
        text.append("    ".repeat(depth)).append(line).append('\n');
        if (line.endsWith("{") && !line.startsWith("//")) {
            depth++;
        }
        return this;
    }

    /** Opens the body of an implementation of the method. */
    public JavaSource override(String returnType, ExecutableElement method) {
        line("@Override");
        return line("public " + returnType + " " + method.getSimpleName() + "(" + parametersOf(method) + ") {");
    }

    public static String parametersOf(ExecutableElement method) {
        return method.getParameters().stream()
                .map(parameter -> Parameters.typeOf(parameter) + " " + parameter.getSimpleName())
                .collect(Collectors.joining(", "));
    }

    String qualifiedName() {
        return qualifiedName;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
