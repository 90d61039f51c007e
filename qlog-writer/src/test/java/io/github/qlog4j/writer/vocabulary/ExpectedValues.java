package io.github.qlog4j.writer.vocabulary;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import io.github.qlog4j.format.json.CodeNames;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The JSON for one value, worked out the slow and obvious way. Null means that nothing is written. */
final class ExpectedValues {
    private ExpectedValues() {}

    static JsonElement of(ValueKind kind, ValueForm form, Object value) {
        return switch (kind) {
            case OBJECT, ITEMS, TAG -> throw new AssertionError("no single value");
            case UNSIGNED -> unsigned((Long) value);
            case SMALL_INTEGER, FRACTION, BOOLEAN -> free(value);
            case DURATION -> new JsonPrimitive(BigDecimal.valueOf((Long) value, 6));
            case VERSION -> new JsonPrimitive(String.format("%08x", ((Long) value).intValue()));
            case RANGE ->
                Arrays.stream((long[]) value)
                        .distinct()
                        .mapToObj(ExpectedValues::unsigned)
                        .collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
            case WORD -> new JsonPrimitive((String) value);
            case HEX -> hex((byte[]) value);
            case TEXT -> form != ValueForm.BYTES ? free(value) : isUtf8((byte[]) value) ? null : hex((byte[]) value);
            case IPV4 ->
                new JsonPrimitive(IntStream.range(0, 4)
                        .mapToObj(i -> String.valueOf(((byte[]) value)[i] & 0xFF))
                        .collect(Collectors.joining(".")));
            case IPV6 -> new JsonPrimitive(version6((byte[]) value));
            case TRANSPORT_ERROR, APPLICATION_ERROR, SETTING -> code(kind, form, (Long) value);
        };
    }

    /** The value of a free-form member. */
    static JsonElement free(Object value) {
        if (value instanceof Long number) {
            return integer(BigInteger.valueOf(number));
        }
        if (value instanceof Double real) {
            return new JsonPrimitive(BigDecimal.valueOf(real));
        }
        return value instanceof Boolean flag
                ? new JsonPrimitive(flag)
                : new JsonPrimitive(new String((byte[]) value, StandardCharsets.UTF_8));
    }

    static String nameOf(ValueKind kind, long code) {
        CodeNames codes = kind == ValueKind.SETTING
                ? CodeNames.SETTING
                : kind == ValueKind.TRANSPORT_ERROR ? CodeNames.TRANSPORT_ERROR : CodeNames.APPLICATION_ERROR;
        return code == (int) code ? codes.names().getOrDefault((int) code, "unknown") : "unknown";
    }

    private static JsonElement code(ValueKind kind, ValueForm form, long code) {
        String name = nameOf(kind, code);
        boolean named = !name.equals("unknown");
        boolean narrow = code >= 0 && code <= 0xFFFFFFFFL;
        boolean grease = kind == ValueKind.SETTING && code >= 0x21 && code % 0x1f == 2;
        return switch (form) {
            case NAME -> new JsonPrimitive(grease ? "reserved" : name);
            case CODE -> named ? null : unsigned(code);
            case NARROW_CODE -> named || !narrow ? null : unsigned(code);
            case WIDE_CODE -> narrow ? null : unsigned(code);
            case NAME_OR_CODE -> named || !narrow ? new JsonPrimitive(name) : unsigned(code);
            case LISTED_NAME_OR_CODE ->
                named && !name.startsWith("crypto_error") ? new JsonPrimitive(name) : narrow ? unsigned(code) : null;
            case NAME_OR_HEX -> new JsonPrimitive(named ? name : "0x" + Long.toHexString(code));
            default -> unsigned(code);
        };
    }

    private static JsonElement unsigned(long value) {
        return integer(new BigInteger(Long.toUnsignedString(value)));
    }

    private static JsonElement integer(BigInteger value) {
        return value.abs().bitLength() > 53
                ? new JsonPrimitive(value.toString())
                : new JsonPrimitive(new BigDecimal(value));
    }

    private static JsonElement hex(byte[] bytes) {
        return new JsonPrimitive(HexFormat.of().formatHex(bytes));
    }

    private static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(bytes, new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8));
    }

    private static String version6(byte[] address) {
        String groups = IntStream.range(0, 8)
                .mapToObj(i -> Integer.toHexString(ByteBuffer.wrap(address).getChar(2 * i)))
                .collect(Collectors.joining(":", ":", ":"));
        for (int zeros = 8; zeros >= 2; zeros--) {
            String run = ":0".repeat(zeros) + ":";
            if (groups.contains(run)) {
                groups = groups.replaceFirst(run, "::");
                break;
            }
        }
        return groups.replaceAll("^:(?!:)|(?<!:):$", "");
    }
}
