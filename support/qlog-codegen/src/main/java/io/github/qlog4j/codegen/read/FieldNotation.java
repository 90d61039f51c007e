package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.Placement;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses the notation that the API's {@code Field} annotation describes. */
final class FieldNotation {
    /** The values of the annotation's constants, which this module cannot refer to. */
    static final String SAME = "same";

    static final String CUSTOM = "custom";

    private static final Pattern OUTPUT = Pattern.compile(
            "(?<custom>custom )?(?<place>.+?)(?<beside> beside data)?"
                    + "(?: as (?<form>\\w+))?(?: = (?<constant>\\w+))?(?: or else (?<fallback>\\d+))?(?: if (?<condition>.+))?");
    private static final Pattern KEYS = Pattern.compile("(?<required>required )?(?<keys>\\w+(?:\\.\\w+)*)");
    private static final Pattern TERM = Pattern.compile("(?<member>\\w+) is (?<not>not )?(?<words>\\w+(?: or \\w+)*)");

    private FieldNotation() {}

    static Placement of(DeclaringAnnotation field) {
        Map<Schema, List<FieldOutput>> outputs = new EnumMap<>(Schema.class);
        List<FieldOutput> newest =
                field.texts("value").stream().map(FieldNotation::parse).toList();
        perSchema(field::texts, List.of(SAME))
                .forEach((schema, texts) -> outputs.put(
                        schema,
                        texts.equals(List.of(CUSTOM))
                                ? newest.stream().map(FieldOutput::asCustom).toList()
                                : texts.stream().map(FieldNotation::parse).toList()));
        return new Placement(outputs);
    }

    /**
     * The three values of a {@code Field} or {@code Event}, with those filled in that are the same as the next newer.
     */
    static <T> Map<Schema, T> perSchema(Function<String, T> element, T same) {
        T draft13 = element.apply("value");
        T draft10 = element.apply("draft10").equals(same) ? draft13 : element.apply("draft10");
        T schema03 = element.apply("schema03").equals(same) ? draft10 : element.apply("schema03");
        return new EnumMap<>(Map.of(Schema.V0_3, schema03, Schema.DRAFT_10, draft10, Schema.DRAFT_13, draft13));
    }

    static FieldOutput parse(String text) {
        Matcher parts = matching(OUTPUT, text, text);
        List<String> path = new ArrayList<>();
        List<Boolean> required = new ArrayList<>();
        if (!parts.group("place").equals("itself")) {
            for (String inner : parts.group("place").split(" in ", -1)) {
                Matcher keys = matching(KEYS, inner, text);
                List<String> names = List.of(keys.group("keys").split("\\.", -1));
                path.addAll(0, names);
                required.add(0, keys.group("required") != null);
                required.addAll(0, Collections.nCopies(names.size() - 1, false));
            }
        }
        String form = parts.group("form");
        String fallback = parts.group("fallback");
        String condition = parts.group("condition");
        return new FieldOutput(
                parts.group("custom") != null,
                parts.group("beside") != null,
                List.copyOf(path),
                List.copyOf(required),
                form == null ? ValueForm.PLAIN : formOf(form, text),
                parts.group("constant"),
                fallback == null ? null : Long.valueOf(fallback),
                condition == null
                        ? List.of()
                        : Stream.of(condition.split(" and ", -1))
                                .map(term -> term(term, text))
                                .toList());
    }

    private static FieldOutput.Term term(String term, String output) {
        Matcher parts = matching(TERM, term, output);
        String words = parts.group("words");
        return new FieldOutput.Term(
                parts.group("not") != null,
                parts.group("member"),
                words.equals("set") ? List.of() : List.of(words.split(" or ", -1)));
    }

    private static ValueForm formOf(String form, String output) {
        return Stream.of(ValueForm.values())
                .filter(known -> known.name().equals(DeclaredEvent.constantOf(form)))
                .findFirst()
                .orElseThrow(() -> notUnderstood(form, output));
    }

    private static Matcher matching(Pattern pattern, String part, String output) {
        Matcher matcher = pattern.matcher(part);
        if (!matcher.matches()) {
            throw notUnderstood(part, output);
        }
        return matcher;
    }

    private static IllegalArgumentException notUnderstood(String part, String output) {
        return new IllegalArgumentException("\"" + part + "\" is not understood in @Field(\"" + output + "\")");
    }
}
