package io.github.qlog4j.bench.catalogue;

import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.bench.script.ApiCall;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Valid values for the parameters of the API, chosen by type and name. */
final class Arguments {
    /** Each code that QUIC, HTTP/3 or QPACK names, a TLS alert, and a narrow and a wide one that have no name. */
    private static final List<Long> CODES = Stream.of(
                    LongStream.rangeClosed(0, 0x11),
                    LongStream.rangeClosed(0x100, 0x110),
                    LongStream.rangeClosed(0x200, 0x202),
                    LongStream.of(0x33, 0x128, 0x4242, 1L << 40))
            .flatMap(LongStream::boxed)
            .toList();

    private static final Pattern TAKES_CODE = Pattern.compile(".*Error code|.* errorCode|setting id");

    private final Extension extension = Extension.register("urn:qlog4j:catalogue");

    /** Calls that together give each parameter of each overload each of its values. */
    List<ApiCall> callsOf(List<Method> overloads) {
        List<ApiCall> calls = new ArrayList<>();
        for (Method method : overloads) {
            List<List<?>> values = IntStream.range(0, method.getParameterCount())
                    .<List<?>>mapToObj(index -> valuesOf(method, index))
                    .toList();
            int ways = values.stream().mapToInt(List::size).max().orElse(1);
            IntStream.range(0, ways)
                    .forEach(way -> calls.add(new ApiCall(
                            method,
                            values.stream()
                                    .map(one -> one.get(way % one.size()))
                                    .toArray())));
        }
        return calls;
    }

    private List<?> valuesOf(Method method, int index) {
        Parameter parameter = method.getParameters()[index];
        Class<?> type = parameter.getType();
        if (type == long.class) {
            boolean code = TAKES_CODE
                    .matcher(method.getName() + " " + parameter.getName())
                    .matches();
            return code ? CODES : List.of(parameter.getName().equals("nanos") ? 12_500_000L : 1L + index);
        }
        if (type == int.class) {
            return List.of(intFor(method, index));
        }
        if (type == byte[].class || type == ByteBuffer.class) {
            return List.of(type == byte[].class ? bytesFor(method) : ByteBuffer.wrap(bytesFor(method)));
        }
        if (type.isEnum()) {
            return Arrays.asList(type.getEnumConstants());
        }
        return List.of(single(method, type));
    }

    private Object single(Method method, Class<?> type) {
        Map<Class<?>, Object> values = Map.of(
                boolean.class,
                true,
                double.class,
                1.125,
                CharSequence.class,
                "text",
                Name.class,
                extension.name("custom_name"),
                CustomEventType.class,
                extension.event("catalogue:custom_event", Importance.CORE));
        return Objects.requireNonNull(values.get(type), () -> "The catalogue has no " + type + " for " + method);
    }

    /** The two numbers after an array are a slice of it. */
    private static int intFor(Method method, int index) {
        String name = method.getParameters()[index].getName();
        if (name.endsWith("Offset")) {
            return 0;
        }
        return index >= 2 && method.getParameterTypes()[index - 2] == byte[].class ? bytesFor(method).length : 1;
    }

    /** Not UTF-8, so that where text is expected they fill the fields that hold text as hexadecimal. */
    private static byte[] bytesFor(Method method) {
        if (method.getName().endsWith("V4")) {
            return new byte[] {(byte) 192, 0, 2, 1};
        }
        return HexFormat.of()
                .parseHex(
                        method.getName().equals("framePathData")
                                ? "f0f1f2f3f4f5f6f7"
                                : "20010db8000000000000000000000001");
    }
}
