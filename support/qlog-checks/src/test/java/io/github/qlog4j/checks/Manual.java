package io.github.qlog4j.checks;

import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown pages and the code in them. */
final class Manual {
    private static final Pattern TYPE = Pattern.compile("(?m)^(public |final )*(class|record|interface) \\w+");

    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(Outside.root());
                Stream<Path> docs = Files.list(Outside.root().resolve("docs"))) {
            return Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static String text(Path page) {
        try {
            return Files.readString(page).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> blocks(Path page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(text(page))
                .results()
                .map(block -> block.group(1).stripIndent())
                .toList();
    }

    /** An example as a source file: one that declares no type becomes the main method of a class {@code Example}. */
    static String source(String packageName, String example) {
        String start = "package " + packageName + ";\n";
        if (TYPE.matcher(example).find()) {
            return start + example;
        }
        var lines = example.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        return start + lines.get(true)
                + "\npublic class Example { public static void main(String[] args) throws Exception {\n"
                + lines.get(false) + "\n}}\n";
    }
}
