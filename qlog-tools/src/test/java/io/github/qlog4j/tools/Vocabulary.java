package io.github.qlog4j.tools;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;

/** Logs every event of the API with seeded choices of its setters and values, the same on every call. */
final class Vocabulary {
    private static final Extension EXTENSION = Extension.register("urn:example:qlog:tools-test");
    private static final List<String> NAMES = List.of("extra", "other", "owner", "initiator", "length", "generation");
    private static final List<String> TEXTS = List.of("plain", "é\"\n😀", "cookie", ":path", "h3");
    private static final long[] CODES = {0, 1, 0x0a, 0x21, 0x33, 0x100, 0x10c, 0x128, 0x999, 1L << 40, -1};

    private final Random random = new Random(11);
    private final boolean withinLimits;
    private long now;

    private Vocabulary(boolean withinLimits) {
        this.withinLimits = withinLimits;
    }

    static QlogWriter writer() {
        return QlogWriter.builder()
                .overflow(Overflow.BLOCK)
                .memoryBytes(8 << 20)
                .clocks(() -> 0, InstantSource.fixed(Instant.parse("2026-03-04T05:06:07.123456Z")));
    }

    /**
     * Gives the file.
     *
     * @param rounds how often each event is logged, with fewer setters each time
     * @param withinLimits whether numbers stay within what every schema allows
     */
    static Path write(QlogWriter writer, Path directory, int rounds, boolean withinLimits) throws Exception {
        try (Qlog qlog = writer.directory(directory).start();
                Trace trace = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(new byte[] {1, 2, 3, 4})
                        .title("all")
                        .vantagePointName("test")
                        .tuple("first path")
                        .commonField("region", "north")
                        .open()) {
            Vocabulary vocabulary = new Vocabulary(withinLimits);
            for (int round = 0; round < rounds; round++) {
                for (Object group :
                        List.of(trace.quic(), trace.http3(), trace.qpack(), trace.loglevel(), trace.simulation())) {
                    vocabulary.logEach(group, group.getClass().getInterfaces()[0], 1.0 / (1 + round % 5));
                }
                vocabulary.logEach(trace, Trace.class, 1);
            }
        }
        return QlogFile.list(directory).get(0);
    }

    private void logEach(Object group, Class<?> type, double share) throws Exception {
        for (Method begin : methods(type, method -> EventBuilder.class.isAssignableFrom(method.getReturnType()))) {
            EventBuilder<?> event = (EventBuilder<?>) call(group, begin);
            List<Method> setters = methods(begin.getReturnType(), method -> method.getReturnType() != void.class);
            for (int i = 0; i < 2 * share * setters.size(); i++) {
                call(event, setters.get(random.nextInt(setters.size())));
            }
            now += random.nextInt(3_000_000);
            event.log(now);
        }
    }

    /** One overload for bytes is enough: the others make the same record. */
    private static List<Method> methods(Class<?> type, Predicate<Method> wanted) {
        return Arrays.stream(type.getMethods())
                .filter(wanted)
                .filter(method -> Arrays.stream(method.getParameters())
                        .noneMatch(parameter -> parameter.getType() == ByteBuffer.class
                                || parameter.getName().endsWith("Offset")))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    private Object call(Object target, Method method) throws Exception {
        List<Object> arguments = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            arguments.add(value(
                    parameter.getType(), (method.getName() + " " + parameter.getName()).toLowerCase(Locale.ROOT)));
        }
        return method.invoke(target, arguments.toArray());
    }

    private Object value(Class<?> type, String name) {
        if (type.isEnum()) {
            return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
        }
        if (type == long.class) {
            if (name.contains("error") || name.equals("setting id")) {
                return CODES[random.nextInt(CODES.length)];
            }
            return withinLimits || random.nextInt(8) > 0
                    ? 1L + random.nextInt(200)
                    : name.contains("nanos") ? 1L << 60 : -1L;
        }
        if (type == int.class) {
            return 1 + random.nextInt(withinLimits ? 200 : 100_000);
        }
        if (type == byte[].class) {
            boolean four =
                    name.contains("v4") || (name.contains("address") && !name.contains("v6") && random.nextBoolean());
            byte[] bytes = new byte[four ? 4 : 16];
            random.nextBytes(bytes);
            return bytes;
        }
        if (type == Name.class) {
            return EXTENSION.name(NAMES.get(random.nextInt(NAMES.size())));
        }
        if (type == CustomEventType.class) {
            return EXTENSION.event("example:own", Importance.CORE);
        }
        if (type == CharSequence.class) {
            return TEXTS.get(random.nextInt(TEXTS.size()));
        }
        return type == double.class ? (Object) (random.nextInt(1000) / 8.0) : (Object) random.nextBoolean();
    }
}
