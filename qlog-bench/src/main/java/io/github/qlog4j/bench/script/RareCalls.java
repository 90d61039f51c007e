package io.github.qlog4j.bench.script;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.quic.QuicFrames;
import io.github.qlog4j.bench.script.Occurrence.Other;
import io.github.qlog4j.bench.script.ScriptedFrame.OtherFrame;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls for the rare events and frames of a trace by their names. What the API has no method for becomes a
 * custom event or an unknown frame, so the count of events is kept.
 */
final class RareCalls {
    private static final Map<String, String> FAMILIES = Map.of(
            "http",
            "http3",
            "http3",
            "http3",
            "h3",
            "http3",
            "qpack",
            "qpack",
            "generic",
            "loglevel",
            "loglevel",
            "loglevel",
            "simulation",
            "simulation");
    private static final Map<String, List<Method>> METHODS = new HashMap<>();

    private RareCalls() {}

    /** For what a recorded trace has and the drafts lack. Asked for only then, since every header lists it. */
    static Extension extension() {
        return Extension.register("urn:qlog4j:replay");
    }

    static Name name(String word) {
        return extension().name(word.matches("[\\w.~-]{1,50}") ? word : "unknown");
    }

    static Other event(String name, UnreadFields data) {
        String namespace = name.substring(0, Math.max(0, name.indexOf(':')));
        String type = name.substring(name.indexOf(':') + 1);
        Method family =
                named(Trace.class, FAMILIES.getOrDefault(namespace, "quic")).get(0);
        String wanted = name.equals("recovery:parameters_set") ? name.replace(':', '_') : type;
        List<Method> starts = named(family.getReturnType(), wanted);
        if (starts.isEmpty()) {
            CustomEventType custom = extension().event("replay:" + name(type), Importance.CORE);
            return new Other(name, "{}", trace -> trace.custom(custom));
        }
        ApiCall toFamily = new ApiCall(family, new Object[0]);
        ApiCall start = withArguments(starts, data);
        ApiCall[] setters = setters(start.method().getReturnType(), data, "");
        return new Other(
                name, data.takenAsJson(), trace -> (EventBuilder<?>) all(setters, start.on(toFamily.on(trace))));
    }

    static OtherFrame frame(String type, UnreadFields frame) {
        boolean application = frame.text("error_space").equals("application");
        List<Method> methods = named(QuicFrames.class, (application ? "application_close" : type) + "_frame");
        ApiCall add = withArguments(methods.isEmpty() ? named(QuicFrames.class, "unknown_frame") : methods, frame);
        ApiCall[] setters = setters(QuicFrames.class, frame, "frame");
        return new OtherFrame(frame.takenAsJson(), frames -> all(setters, add.on(frames)));
    }

    private static Object all(ApiCall[] calls, Object builder) {
        for (ApiCall call : calls) {
            call.on(builder);
        }
        return builder;
    }

    /** The simplest overload, with zero or null for an argument that the trace lacks. */
    private static ApiCall withArguments(List<Method> overloads, UnreadFields fields) {
        Method method = Collections.min(
                overloads,
                Comparator.comparing(Method::getParameterCount)
                        .thenComparing(one -> Arrays.stream(one.getParameterTypes())
                                .anyMatch(type -> type == Name.class || type == ByteBuffer.class)));
        Parameter[] parameters = method.getParameters();
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            arguments[i] = fields.paths().stream()
                    .filter(path -> ApiNames.means(lastKey(path), parameter.getName()))
                    .flatMap(path -> take(fields, path, parameter.getType(), parameter.getName()).stream())
                    .findFirst()
                    .orElse(Array.get(Array.newInstance(parameter.getType(), 1), 0));
        }
        return new ApiCall(method, arguments);
    }

    private static ApiCall[] setters(Class<?> builder, UnreadFields fields, String prefix) {
        List<ApiCall> calls = new ArrayList<>();
        for (String path : fields.paths()) {
            for (Method setter : named(builder, path.replaceFirst("^(header|frame)\\.", ""))) {
                if (setter.getParameterCount() == 1
                        && setter.getName().startsWith(prefix)
                        && !setter.getName().equals("log")) {
                    take(fields, path, setter.getParameterTypes()[0], setter.getName())
                            .ifPresent(value -> calls.add(new ApiCall(setter, new Object[] {value})));
                }
            }
        }
        return calls.toArray(ApiCall[]::new);
    }

    private static Optional<Object> take(UnreadFields fields, String path, Class<?> type, String name) {
        Optional<Object> value = Optional.ofNullable(convert(fields.peek(path), type, name));
        value.ifPresent(fits -> fields.take(path));
        return value;
    }

    private static @Nullable Object convert(@Nullable Object value, Class<?> type, String name) {
        if (value instanceof BigDecimal number) {
            if (type == long.class) {
                return name.matches(".*[nN]anos") ? UnreadFields.nanosOf(number) : number.longValue();
            }
            if (type == int.class) {
                return number.intValue();
            }
            return type == double.class ? number.doubleValue() : null;
        }
        if (value instanceof String text) {
            if (type.isEnum()) {
                return ApiNames.constant((Enum<?>[]) type.getEnumConstants(), text)
                        .orElse(null);
            }
            if (type == byte[].class && text.length() % 2 == 0 && text.matches("\\p{XDigit}+")) {
                return HexFormat.of().parseHex(text);
            }
            return type == CharSequence.class ? text : null;
        }
        return value instanceof Boolean && type == boolean.class ? value : null;
    }

    private static List<Method> named(Class<?> type, String word) {
        return METHODS.computeIfAbsent(
                type.getName() + " " + word,
                key -> ApiCall.methodsOf(type).stream()
                        .filter(method -> ApiNames.means(word, method.getName()))
                        .toList());
    }

    private static String lastKey(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }
}
