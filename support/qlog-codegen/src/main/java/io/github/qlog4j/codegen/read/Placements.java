package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Form;
import io.github.qlog4j.codegen.model.Output;
import io.github.qlog4j.codegen.model.Placement;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses the output notation that the {@code Field} annotation describes. */
final class Placements {
    private static final Pattern OUTPUT = Pattern.compile("(?<custom>\\+)?(?<beside>/)?(?<path>[\\w.!]+)"
            + "(?::(?<form>\\w+))?(?:=(?<constant>\\w+))?(?:~(?<fallback>\\d+))?(?:\\?(?<condition>.+))?");

    private Placements() {}

    static Placement of(Annotation field) {
        Map<Draft, List<Output>> outputs = new EnumMap<>(Draft.class);
        List<Output> newest = parse(field.text("value"));
        perDraft(field)
                .forEach((draft, text) -> outputs.put(
                        draft,
                        text.equals("+") ? newest.stream().map(Output::asCustom).toList() : parse(text)));
        return new Placement(outputs);
    }

    /** The three texts of a {@code Field} or {@code Event}, with the defaults filled in. */
    static Map<Draft, String> perDraft(Annotation annotation) {
        String v13 = annotation.text("value");
        String v10 = annotation.text("v10").equals("=") ? v13 : annotation.text("v10");
        String v03 = annotation.text("v03").equals("=") ? v10 : annotation.text("v03");
        return new EnumMap<>(Map.of(Draft.V03, v03, Draft.V10, v10, Draft.V13, v13));
    }

    static List<Output> parse(String text) {
        return split(text, " ").map(Placements::output).toList();
    }

    private static Output output(String text) {
        Matcher parts = OUTPUT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("Not an output: " + text);
        }
        String form = parts.group("form");
        String condition = parts.group("condition");
        return new Output(
                parts.group("custom") != null,
                parts.group("beside") != null,
                split(parts.group("path"), "\\.")
                        .map(key -> new Output.Key(key.replace("!", ""), key.endsWith("!")))
                        .toList(),
                form == null ? Form.PLAIN : Form.valueOf(EventType.constantOf(form)),
                parts.group("constant"),
                parts.group("fallback"),
                condition == null
                        ? List.of()
                        : split(condition, "&").map(Placements::term).toList());
    }

    private static Output.Term term(String text) {
        List<String> parts = split(text, "[!=|]").toList();
        return new Output.Term(text.startsWith("!"), parts.get(0), parts.subList(1, parts.size()));
    }

    private static Stream<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1)).filter(part -> !part.isEmpty());
    }
}
