package io.github.qlog4j.codegen.read;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Groups Java parameters into values: an array with its offset and length is one, and so is a range. */
public final class Parameters {
    private Parameters() {}

    public static List<List<? extends VariableElement>> grouped(ExecutableElement method) {
        List<? extends VariableElement> all = method.getParameters();
        List<List<? extends VariableElement>> groups = new ArrayList<>();
        int at = 0;
        while (at < all.size()) {
            String name = all.get(at).getSimpleName().toString();
            String next = at + 1 < all.size() ? all.get(at + 1).getSimpleName().toString() : "";
            int size = next.equals(name + "Offset") ? 3 : name.equals("first") && next.equals("last") ? 2 : 1;
            groups.add(all.subList(at, at + size));
            at += size;
        }
        return groups;
    }

    /** The type as source code, without annotations. */
    public static String typeOf(VariableElement parameter) {
        TypeMirror type = parameter.asType();
        if (type.getKind() == TypeKind.DECLARED) {
            return ((DeclaredType) type).asElement().toString();
        }
        return type.getKind() == TypeKind.ARRAY ? "byte[]" : type.toString();
    }
}
