package io.github.qlog4j.writer.vocabulary;

import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.ValueKind;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws random and boundary values for a parameter, with the plain value that they stand for. */
record Arguments(Random random) {
    private static final Extension EXTENSION = Extension.register("urn:example:qlog4j:vocabulary");
    private static final CustomEventType EVENT = EXTENSION.event("example:thing_happened", Importance.BASE);
    private static final List<Name> NAMES = List.of("a", "b.c", "frame_type", "raw", "x".repeat(64)).stream()
            .map(EXTENSION::name)
            .toList();
    private static final List<Long> LONGS = List.of(
            0L,
            1L,
            9L,
            10L,
            0x10L,
            0x11L,
            0x21L,
            0x33L,
            0x100L,
            0x110L,
            0x128L,
            0x1ffL,
            0x200L,
            999_999L,
            1_000_000L,
            99_999_999L,
            100_000_000L,
            (1L << 32) - 1,
            1L << 32,
            (1L << 53) - 1,
            1L << 53,
            (1L << 62) - 1,
            Long.MAX_VALUE,
            Long.MIN_VALUE,
            -1L,
            1 - (1L << 53),
            -(1L << 53));
    private static final List<Double> DOUBLES = List.of(
            0.0, 1.125, -0.1, 1e300, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    private static final List<String> TEXTS = List.of(
            "",
            "plain",
            "exactly8",
            "\"quoted\" \\ /",
            "\u001e\n\r\t\0\u007f",
            "é€😀 \u2028",
            "\ud800",
            "a\udc00\ud800b",
            "Cookie");

    /**
     * What is passed, and what it means.
     *
     * @param meaning a Long, Double, Boolean, the String of a word, the bytes of a text or blob, a range, or null
     */
    record Drawn(Object meaning, List<Object> passed) {}

    Drawn draw(DeclaredValue value, List<Class<?>> types) {
        Class<?> type = types.get(0);
        if (value != null && value.kind() == ValueKind.RANGE) {
            long first = number();
            long last = random.nextBoolean() ? first : number();
            return new Drawn(new long[] {first, last}, List.of(first, last));
        }
        if (type.isPrimitive()) {
            return primitive(type);
        }
        if (type == CustomEventType.class) {
            return new Drawn(EVENT.toString(), List.of(EVENT));
        }
        if (random.nextInt(10) == 0) {
            return new Drawn(null, types.size() == 1 ? Arrays.asList((Object) null) : Arrays.asList(null, 0, 0));
        }
        if (type.isEnum()) {
            int index = random.nextInt(type.getEnumConstants().length);
            return new Drawn(value.words().words().get(index).text(), List.of(type.getEnumConstants()[index]));
        }
        if (type == Name.class) {
            Name name = pick(NAMES);
            return new Drawn(name.toString(), List.of(name));
        }
        if (type == CharSequence.class) {
            String text = text();
            StringBuilder mutable = new StringBuilder(text.length());
            mutable.append(text);
            return new Drawn(bytesOf(text), List.of(random.nextBoolean() ? text : mutable));
        }
        return blob(value.kind(), types);
    }

    private Drawn primitive(Class<?> type) {
        if (type == int.class) {
            int small = pick(List.of(0, 1, 255, 65_535, -1, Integer.MIN_VALUE, random.nextInt()));
            return new Drawn((long) small, List.of(small));
        }
        Object drawn;
        if (type == long.class) {
            drawn = number();
        } else if (type == double.class) {
            drawn = random.nextBoolean() ? pick(DOUBLES) : (Double) random.nextDouble();
        } else {
            drawn = random.nextBoolean();
        }
        return new Drawn(drawn instanceof Double real && !Double.isFinite(real) ? null : drawn, List.of(drawn));
    }

    private Drawn blob(ValueKind kind, List<Class<?>> types) {
        byte[] bytes = new byte[kind == ValueKind.IPV4 ? 4 : kind == ValueKind.IPV6 ? 16 : random.nextInt(22)];
        random.nextBytes(bytes);
        for (int i = 0; kind == ValueKind.IPV6 && i < bytes.length; i += 2) {
            Arrays.fill(bytes, i, i + random.nextInt(3), (byte) 0);
        }
        if (kind == ValueKind.TEXT && random.nextBoolean()) {
            bytes = bytesOf(text());
        }
        byte[] padded = new byte[bytes.length + 6];
        Arrays.fill(padded, (byte) '#');
        System.arraycopy(bytes, 0, padded, 3, bytes.length);
        if (types.get(0) == ByteBuffer.class) {
            ByteBuffer buffer = random.nextBoolean()
                    ? ByteBuffer.allocate(padded.length)
                    : ByteBuffer.allocateDirect(padded.length);
            buffer.put(padded).position(3).limit(3 + bytes.length);
            ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            return new Drawn(bytes, List.of(buffer.asReadOnlyBuffer().order(order)));
        }
        return new Drawn(bytes, types.size() == 1 ? List.of(bytes.clone()) : List.of(padded, 3, bytes.length));
    }

    private long number() {
        return random.nextBoolean() ? pick(LONGS) : random.nextLong() >>> random.nextInt(64);
    }

    private String text() {
        StringBuilder text = new StringBuilder(pick(TEXTS));
        for (int more = random.nextInt(3) * random.nextInt(12); more > 0; more--) {
            text.append((char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
        }
        return text.toString();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** UTF-8, with the three bytes that a lone surrogate would have. */
    private static byte[] bytesOf(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        text.codePoints()
                .forEach(point -> bytes.writeBytes(
                        Character.getType(point) == Character.SURROGATE
                                ? new byte[] {
                                    (byte) 0xED, (byte) (0x80 | (point >> 6 & 0x3F)), (byte) (0x80 | (point & 0x3F))
                                }
                                : Character.toString(point).getBytes(StandardCharsets.UTF_8)));
        return bytes.toByteArray();
    }
}
