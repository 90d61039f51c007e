package io.github.qlog4j.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor.Requires;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(Published.MODULES.stream().map(Published::classes).toList());

    @Test
    void packagesHaveNoCycle() {
        slices().matching("io.github.qlog4j.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCallersSideKnowsNothingOfJsonCodecsOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("..writer.stage", "..writer.ring", "..writer.trace", "..writer.record")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..writer.consumer",
                        "..writer.page",
                        "..writer.compose",
                        "..writer.delivery",
                        "..writer.replay",
                        "..format.journal",
                        "..writer.json",
                        "..writer.codec",
                        "..writer.file",
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..")
                .check(PRODUCT);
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
