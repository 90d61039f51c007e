package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A directory in which Maven is run: a clone of this repository, or a project that uses it. */
record Checkout(Path directory) {
    static Checkout cloneAt(String revision, Path directory) {
        String git = Outside.command("git");
        String commit = run(Outside.root(), List.of(git, "rev-parse", "--verify", revision + "^{commit}"))
                .strip();
        run(Outside.root(), List.of(git, "clone", "-q", Outside.root().toUri().toString(), directory.toString()));
        run(directory, List.of(git, "checkout", "-q", commit));
        return new Checkout(directory);
    }

    void maven(String... arguments) {
        List<String> words = new ArrayList<>(List.of(Outside.command("mvn"), "-B", "-q"));
        words.addAll(List.of(arguments));
        run(directory, words);
    }

    private static String run(Path directory, List<String> words) {
        Child.Result result = Child.of(words).in(directory).run();
        assertEquals(0, result.status(), () -> words + "\n" + result.output());
        return result.output();
    }
}
