package io.github.qlog4j.codegen.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldNotationTest {
    @Test
    void readsEveryPartOfAnOutput() {
        assertEquals(
                new FieldOutput(
                        true,
                        true,
                        List.of("a", "b"),
                        List.of(false, true),
                        ValueForm.NARROW_CODE,
                        "v4",
                        7L,
                        List.of(
                                new FieldOutput.Term(false, "x", List.of()),
                                new FieldOutput.Term(true, "y", List.of("p", "q")))),
                FieldNotation.parse(
                        "custom required a.b beside data as narrowCode = v4 or else 7 if x is set and y is not p or q"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            itself                        | []        | []
            a.b                           | [a, b]    | [false, false]
            required b in required a      | [a, b]    | [true, true]
            c.d in required a.b           | [a, b, c, d] | [false, true, false, false]
            custom_id                     | [custom_id] | [false]
            """)
    void readsAPlace(String text, String path, String required) {
        FieldOutput output = FieldNotation.parse(text);

        assertEquals(
                List.of(path, required),
                List.of(output.path().toString(), output.requiredKeys().toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b            | a b
            a!             | a!
            a as u64       | u64
            a if x         | x
            a or else none | a or else none
            """)
    void namesWhatItDoesNotUnderstand(String text, String part) {
        assertEquals(
                '"' + part + "\" is not understood in @Field(\"" + text + "\")",
                assertThrows(IllegalArgumentException.class, () -> FieldNotation.parse(text))
                        .getMessage());
    }

    @Test
    void aSchemaIsAsTheNextNewerUnlessItSaysOtherwise() {
        Map<String, String> elements = Map.of("value", "new", "draft10", "old", "schema03", FieldNotation.SAME);

        assertEquals(
                Map.of(Schema.DRAFT_13, "new", Schema.DRAFT_10, "old", Schema.V0_3, "old"),
                FieldNotation.perSchema(elements::get, FieldNotation.SAME));
    }
}
