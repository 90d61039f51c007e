package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Holds the exported API to that of an earlier revision, with japicmp. */
class ApiCompatibilityTest {
    /** Users implement only these, so any other interface may get more methods. */
    private static final Set<String> IMPLEMENTED = Set.of("Sink", "TraceSink", "SinkProvider");

    @TempDir
    Path directory;

    @Test
    @EnabledIfSystemProperty(
            named = "qlog4j.test.baseline",
            matches = ".*",
            disabledReason = "needs -Dqlog4j.test.baseline=REVISION")
    void aProgramWrittenAgainstTheBaselineStillWorks() throws IOException {
        Checkout baseline = Checkout.cloneAt(System.getProperty("qlog4j.test.baseline"), directory.resolve("baseline"));
        baseline.maven("compile");

        assertEquals(
                Set.of(),
                breaks(
                        Published.MODULES.stream()
                                .map(module -> Published.classes(baseline.directory(), module))
                                .filter(Files::isDirectory)
                                .toList(),
                        Published.MODULES.stream().map(Published::classes).toList()));
    }

    @Test
    void theComparisonTellsBreaksFromAdditions() throws IOException {
        Path before = compile("before", "void gone(); void kept();", "", "public void gone() {}");
        Path after = compile("after", "void kept(); void added();", "void added();", "");

        assertEquals(
                Set.of("shown.Sink METHOD_ADDED_TO_INTERFACE", "shown.Trace METHOD_REMOVED"),
                breaks(List.of(before), List.of(after)));
    }

    private Set<String> breaks(List<Path> before, List<Path> after) throws IOException {
        Set<String> exported = new HashSet<>();
        before.forEach(classes -> exported.addAll(Published.exports(classes)));
        Set<String> found = new TreeSet<>(exported);
        after.forEach(classes -> found.removeAll(Published.exports(classes)));

        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        for (JApiClass type : new JarArchiveComparator(options).compare(jars(before), jars(after))) {
            String name = type.getFullyQualifiedName();
            int dot = name.lastIndexOf('.');
            if (dot > 0 && exported.contains(name.substring(0, dot))) {
                Stream.of(
                                List.of(type, type.getSuperclass()),
                                type.getMethods(),
                                type.getConstructors(),
                                type.getFields(),
                                type.getInterfaces())
                        .<JApiCompatibility>flatMap(List::stream)
                        .flatMap(part -> part.getCompatibilityChanges().stream())
                        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                        .filter(change -> IMPLEMENTED.contains(name.substring(dot + 1))
                                || !onlyBreaksImplementers(change.getType()))
                        .forEach(change -> found.add(name + " " + change.getType()));
            }
        }
        return found;
    }

    private static boolean onlyBreaksImplementers(JApiCompatibilityChangeType change) {
        return change == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
                || change == JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE;
    }

    private List<JApiCmpArchive> jars(List<Path> classDirectories) throws IOException {
        List<JApiCmpArchive> jars = new ArrayList<>();
        for (Path classes : classDirectories) {
            File jar = Files.createTempDirectory(directory, "jar")
                    .resolve("classes.jar")
                    .toFile();
            tool("jar", "-cf", jar.toString(), "-C", classes.toString(), ".");
            jars.add(new JApiCmpArchive(jar, "0"));
        }
        return jars;
    }

    private Path compile(String name, String trace, String sink, String hidden) throws IOException {
        Path sources = Files.createDirectory(directory.resolve(name));
        Path classes = sources.resolve("classes");
        tool(
                "javac",
                "-proc:none",
                "-d",
                classes.toString(),
                write(sources, "module-info", "module m { exports shown; }"),
                write(sources, "Trace", "package shown; public interface Trace {" + trace + "}"),
                write(sources, "Sink", "package shown; public interface Sink {" + sink + "}"),
                write(sources, "Hidden", "package hidden; public class Hidden {" + hidden + "}"));
        return classes;
    }

    private static String write(Path sources, String name, String text) throws IOException {
        return Files.writeString(sources.resolve(name + ".java"), text).toString();
    }

    private static void tool(String name, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
    }
}
