package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Doclint cannot ask for a comment on each member without also asking for a tag on each parameter. */
class JavadocTest {
    private final List<String> undocumented = new ArrayList<>();

    @Test
    void everyExportedMemberHasAComment() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : Published.MODULES) {
            for (String exported : Published.exports(Published.classes(module))) {
                try (Stream<Path> files = Files.list(Published.directoryOf(Outside.root(), module)
                        .resolve("src/main/java/" + exported.replace('.', '/')))) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
            for (var unit : task.parse()) {
                unit.getTypeDecls()
                        .forEach(type -> check(Trees.instance(task), new TreePath(new TreePath(unit), type), false));
            }
        }

        assertFalse(sources.isEmpty());
        assertEquals(List.of(), undocumented);
    }

    private void check(Trees trees, TreePath path, boolean inInterface) {
        Tree tree = path.getLeaf();
        ModifiersTree modifiers = tree instanceof ClassTree type
                ? type.getModifiers()
                : tree instanceof MethodTree method
                        ? method.getModifiers()
                        : tree instanceof VariableTree field ? field.getModifiers() : null;
        if (modifiers == null
                || modifiers.getFlags().contains(Modifier.PRIVATE)
                || !(inInterface || modifiers.getFlags().contains(Modifier.PUBLIC))) {
            return;
        }
        if (trees.getDocComment(path) == null && !modifiers.toString().contains("@Override")) {
            undocumented.add(path.getCompilationUnit().getSourceFile().getName() + ": "
                    + tree.toString().strip().lines().findFirst().orElse(""));
        }
        if (tree instanceof ClassTree type) {
            type.getMembers()
                    .forEach(member -> check(trees, new TreePath(path, member), tree.getKind() == Tree.Kind.INTERFACE));
        }
    }
}
