package io.github.qlog4j.checks;

import io.github.qlog4j.testing.Outside;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The modules that users get. */
final class Published {
    static final List<String> MODULES = List.of(
            "qlog-api",
            "qlog-format",
            "qlog-writer",
            "qlog-kwik",
            "qlog-wire",
            "qlog-netty",
            "qlog-kafka",
            "qlog-micrometer",
            "qlog-tools");

    private Published() {}

    static Path classes(String module) {
        return classes(Outside.root(), module);
    }

    static Path classes(Path checkout, String module) {
        return directoryOf(checkout, module).resolve("target/classes");
    }

    static Path directoryOf(Path checkout, String module) {
        return Stream.of("integrations", "support")
                .map(group -> checkout.resolve(group).resolve(module))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(checkout.resolve(module));
    }

    static ModuleDescriptor descriptor(Path classesOrJar) {
        return ModuleFinder.of(classesOrJar).findAll().iterator().next().descriptor();
    }

    /** The packages that are exported to everyone. */
    static Set<String> exports(Path classesOrJar) {
        return descriptor(classesOrJar).exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
    }
}
