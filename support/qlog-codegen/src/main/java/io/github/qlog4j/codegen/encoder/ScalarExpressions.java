package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ValueForm;
import java.util.Optional;

/** Java expressions that write one value in one form. */
record ScalarExpressions(MemberExpressions members) {
    /** What the form asks of a value that is set. */
    String formApplies(DeclaredMember.Scalar member, ValueForm form) {
        String word = members.word(member);
        String codes = "CodeNames." + member.value().kind();
        return switch (form) {
            case BYTES -> "o.isIllFormed(" + blob(member) + ")";
            case CODE -> "!" + codes + ".isNamed(" + word + ")";
            case NARROW_CODE -> "!" + codes + ".isNamed(" + word + ") && CodeNames.isNarrow(" + word + ")";
            case WIDE_CODE -> "!CodeNames.isNarrow(" + word + ")";
            case LISTED_NAME_OR_CODE -> "CodeNames.isNarrow(" + word + ")";
            default -> MemberExpressions.ALWAYS;
        };
    }

    /** A call that writes the value and returns the new position. */
    String write(DeclaredMember.Scalar member, ValueForm form) {
        DeclaredValue value = member.value();
        String word = members.word(member);
        return switch (value.kind()) {
            case UNSIGNED -> "JsonNumbers.unsigned(b, p, " + word + ")";
            case SMALL_INTEGER -> "JsonNumbers.signed(b, p, " + word + ")";
            case DURATION -> "JsonNumbers.nanosAsMillis(b, p, " + word + ")";
            case FRACTION -> "o.fraction(b, p, " + word + ")";
            case BOOLEAN -> "JsonTokens.bool(b, p, " + word + ")";
            case VERSION -> "JsonTokens.version(b, p, " + word + ")";
            case RANGE ->
                "JsonNumbers.range(b, p, " + word + ", r[at + " + (((DeclaredMember.Argument) member).position() + 2)
                        + "])";
            case WORD -> "o.word(b, p, WordTable." + tableOf(value) + ", " + word + ")";
            case IPV4, IPV6 -> "o.address(b, p, " + blob(member) + ")";
            case HEX -> "o.hex(b, p, " + blob(member) + ")";
            case TEXT -> (form == ValueForm.BYTES ? "o.hex" : "o.text") + "(b, p, " + blob(member) + ")";
            case OBJECT, ITEMS, TAG -> throw new IllegalArgumentException(value.name() + " is no single value");
            case TRANSPORT_ERROR, APPLICATION_ERROR, SETTING -> code("CodeNames." + value.kind(), word, form);
        };
    }

    /** The JSON that stands in for a required value that is not set. */
    static Optional<String> placeholder(DeclaredValue value, FieldOutput output) {
        EnumWords words = value.words();
        if (output.fallback() != null) {
            return Optional.of(output.fallback().toString());
        }
        if (value.kind().isBlob()) {
            return Optional.of('"' + (output.form() == ValueForm.TOKEN ? "0".repeat(32) : "") + '"');
        }
        return words != null && words.indexOf("unknown") >= 0 ? Optional.of("\"unknown\"") : Optional.empty();
    }

    private static String code(String codes, String word, ValueForm form) {
        String method = switch (form) {
            case NAME -> codes + ".name";
            case NAME_OR_CODE -> codes + ".nameOrCode";
            case LISTED_NAME_OR_CODE -> codes + ".listedNameOrCode";
            case NAME_OR_HEX -> codes + ".nameOrHex";
            default -> "JsonNumbers.unsigned";
        };
        return method + "(b, p, " + word + ")";
    }

    private String blob(DeclaredMember.Scalar member) {
        return "r, tail + (int) " + members.word(member);
    }

    private static String tableOf(DeclaredValue value) {
        EnumWords words = value.words();
        return words == null ? "NONE" : words.name();
    }
}
