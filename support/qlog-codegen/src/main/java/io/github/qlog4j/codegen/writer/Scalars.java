package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.model.Form;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import io.github.qlog4j.codegen.model.Value;
import io.github.qlog4j.codegen.model.Words;
import java.util.Optional;

/** Java expressions that write one value in one form. */
record Scalars(Members members) {
    /** What the form asks of a value that is set. */
    String formApplies(Member.Scalar member, Form form) {
        String word = members.word(member);
        String codes = "Codes." + member.value().kind();
        return switch (form) {
            case BYTES -> "o.isIllFormed(" + blob(member) + ")";
            case CODE -> "!" + codes + ".isNamed(" + word + ")";
            case NARROW_CODE -> "!" + codes + ".isNamed(" + word + ") && Codes.isNarrow(" + word + ")";
            case WIDE_CODE -> "!Codes.isNarrow(" + word + ")";
            case LISTED_NAME_OR_CODE -> "Codes.isNarrow(" + word + ")";
            default -> Members.ALWAYS;
        };
    }

    /** A call that writes the value and returns the new position. */
    String write(Member.Scalar member, Form form) {
        Value value = member.value();
        String word = members.word(member);
        return switch (value.kind()) {
            case UNSIGNED -> "Numbers.unsigned(b, p, " + word + ")";
            case SMALL_INTEGER -> "Numbers.signed(b, p, " + word + ")";
            case DURATION -> "Numbers.nanosAsMillis(b, p, " + word + ")";
            case FRACTION -> "o.fraction(b, p, " + word + ")";
            case BOOLEAN -> "Json.bool(b, p, " + word + ")";
            case VERSION -> "Json.version(b, p, " + word + ")";
            case RANGE ->
                "Numbers.range(b, p, " + word + ", r[at + " + (((Member.Argument) member).position() + 2) + "])";
            case WORD -> "o.word(b, p, WordTable." + tableOf(value) + ", " + word + ")";
            case IPV4, IPV6 -> "o.address(b, p, " + blob(member) + ")";
            case HEX -> "o.hex(b, p, " + blob(member) + ")";
            case TEXT -> (form == Form.BYTES ? "o.hex" : "o.text") + "(b, p, " + blob(member) + ")";
            case TRANSPORT_ERROR, APPLICATION_ERROR, SETTING -> code("Codes." + value.kind(), word, form);
        };
    }

    /** The JSON that stands in for a required value that is not set. */
    static Optional<String> placeholder(Value value, Output output) {
        Words words = value.words();
        if (output.fallback() != null) {
            return Optional.of(output.fallback());
        }
        if (value.kind().isBlob()) {
            return Optional.of('"' + (output.form() == Form.TOKEN ? "0".repeat(32) : "") + '"');
        }
        return words != null && words.indexOf("unknown") >= 0 ? Optional.of("\"unknown\"") : Optional.empty();
    }

    private static String code(String codes, String word, Form form) {
        String method = switch (form) {
            case NAME -> codes + ".name";
            case NAME_OR_CODE -> codes + ".nameOrCode";
            case LISTED_NAME_OR_CODE -> codes + ".listedNameOrCode";
            case NAME_OR_HEX -> codes + ".nameOrHex";
            default -> "Numbers.unsigned";
        };
        return method + "(b, p, " + word + ")";
    }

    private String blob(Member.Scalar member) {
        return "r, tail + (int) " + members.word(member);
    }

    private static String tableOf(Value value) {
        Words words = value.words();
        return words == null ? "NONE" : words.name();
    }
}
