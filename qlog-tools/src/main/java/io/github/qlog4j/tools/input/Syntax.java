package io.github.qlog4j.tools.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;

/** The JSON that is accepted. */
final class Syntax {
    static final StreamReadConstraints CONSTRAINTS =
            StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build();

    /** Also what changes no value: trailing commas, comments and NaN. */
    static final JsonFactory USUAL = usual().build();

    /** Also strings that a stack did not escape. */
    static final JsonFactory LOOSE = usual().enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .build();

    private Syntax() {}

    private static JsonFactoryBuilder usual() {
        return new JsonFactoryBuilder()
                .streamReadConstraints(CONSTRAINTS)
                .disable(JsonFactory.Feature.CHARSET_DETECTION)
                .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);
    }

    /** Jackson's message without its advice to programmers. */
    static String reason(JsonProcessingException e) {
        return String.valueOf(e.getOriginalMessage())
                .replaceFirst(
                        "(?s)(: (was expecting|expected|enable|has to)| \\(for |, from `| \\(start marker).*", "");
    }
}
