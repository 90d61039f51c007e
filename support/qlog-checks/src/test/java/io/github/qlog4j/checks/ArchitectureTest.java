package io.github.qlog4j.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(Published.MODULES.stream().map(Published::classes).toList());

    /** Also the modules that nobody compiles against. */
    private static final JavaClasses WITH_UNEXPORTED = new ClassFileImporter()
            // The Java agent has its libraries among its classes.
            .withImportOption(location -> location.contains("/classes/io/github/qlog4j/"))
            .importPaths(Stream.concat(Published.MODULES.stream(), Stream.of("qlog-javaagent", "qlog-codegen"))
                    .map(Published::classes)
                    .toList());

    @Test
    void packagesHaveNoCycle() {
        slices().matching("io.github.qlog4j.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCallersSideKnowsNothingOfJsonCodecsOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("..writer.stage", "..writer.ring", "..writer.trace")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..writer.consumer",
                        "..writer.page",
                        "..format.compose",
                        "..writer.delivery",
                        "..format.replay",
                        "..format.journal",
                        "..format.json",
                        "..format.codec",
                        "..writer.file",
                        "..format.file",
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..")
                .check(PRODUCT);
    }

    @Test
    void noOtherModuleUsesTheWritersInternals() {
        classes()
                .that()
                .resideInAPackage("io.github.qlog4j.writer.*..")
                .and()
                .resideOutsideOfPackages("..writer.option", "..writer.sink")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage("io.github.qlog4j.writer..")
                .check(WITH_UNEXPORTED);
        assertEquals(
                List.of(),
                Published.descriptor(Published.classes("qlog-writer")).exports().stream()
                        .filter(ModuleDescriptor.Exports::isQualified)
                        .toList());
    }

    @Test
    void oneEnumNamesTheSchemas() {
        assertEquals(
                Set.of("io.github.qlog4j.writer.option.Schema"),
                WITH_UNEXPORTED.stream()
                        .filter(JavaClass::isEnum)
                        .filter(type -> type.getEnumConstants().stream()
                                .anyMatch(constant -> constant.name().matches("(V|DRAFT)_?13")))
                        .map(JavaClass::getName)
                        .collect(Collectors.toSet()));
    }

    /** The generator has its own copy of these classes, made from the same source. */
    @Test
    void theGeneratorAndTheToolsUseOneModelThatStandsAlone() {
        for (String user : List.of(
                "io.github.qlog4j.codegen.read.VocabularyReader", "io.github.qlog4j.tools.schema.Declarations")) {
            classes()
                    .that()
                    .haveFullyQualifiedName(user)
                    .should()
                    .dependOnClassesThat()
                    .haveFullyQualifiedName("io.github.qlog4j.format.schema.DeclaredMember")
                    .check(WITH_UNEXPORTED);
        }
        classes()
                .that()
                .resideInAPackage("..format.schema")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..format.schema", "..writer.option", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, Set<String>> byName = WITH_UNEXPORTED.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toSet())));

        assertEquals(
                List.of(),
                byName.values().stream().filter(names -> names.size() > 1).toList());
    }

    @Test
    void theApiNeedsNothingAtRunTime() {
        assertEquals(
                List.of("java.base"),
                Published.descriptor(Published.classes("qlog-api")).requires().stream()
                        .filter(requires -> !requires.modifiers().contains(Requires.Modifier.STATIC))
                        .map(Requires::name)
                        .toList());
    }

    @Test
    void noOptionalModuleIsForcedOnAnApplicationsCompiler() {
        assertEquals(
                List.of(),
                Published.MODULES.stream()
                        .flatMap(module -> Published.descriptor(Published.classes(module)).requires().stream())
                        .filter(requires -> requires.modifiers()
                                .containsAll(Set.of(Requires.Modifier.STATIC, Requires.Modifier.TRANSITIVE)))
                        .toList());
    }

    @Test
    void nothingUsesUnsafe() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..")
                .check(PRODUCT);
    }

    @Test
    void noExportedSignatureNamesAnInternalType() {
        Set<String> exported = Published.MODULES.stream()
                .flatMap(module -> Published.exports(Published.classes(module)).stream())
                .collect(Collectors.toSet());

        List<String> leaks = PRODUCT.stream()
                .filter(type -> exported.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> typesInSignaturesOf(type)
                        .filter(used -> used.getPackageName().startsWith("io.github.qlog4j"))
                        .filter(used -> !exported.contains(used.getPackageName()))
                        .map(used -> type.getName() + " -> " + used.getName()))
                .toList();

        assertEquals(List.of(), leaks);
    }

    private static Stream<JavaClass> typesInSignaturesOf(JavaClass type) {
        return Stream.concat(
                type.getRawInterfaces().stream(),
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()));
    }
}
