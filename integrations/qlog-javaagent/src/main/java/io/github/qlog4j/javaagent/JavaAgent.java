package io.github.qlog4j.javaagent;

import java.lang.instrument.Instrumentation;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The entry of {@code -javaagent}, and no API. The JVM puts this package on the application's class path, so it needs
 * nothing but the JDK. All else is loaded by an {@link IsolatedLoader}, and only once Netty's QUIC classes are.
 */
public final class JavaAgent {
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final IsolatedParts PARTS = new IsolatedParts();

    private JavaAgent() {}

    /** It never throws, which would end the JVM. The flag may be given twice, as through {@code JAVA_TOOL_OPTIONS}. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        if (STARTED.getAndSet(true)) {
            return;
        }
        try {
            if (options != null && !options.isEmpty()) {
                Announcements.say("the flag takes no options, so they are ignored. Set QLOGDIR and the like.");
            }
            Optional<String> destinations = GivenSettings.describe();
            if (destinations.isPresent()) {
                instrumentation.addTransformer(new NettyWatcher(PARTS));
                Announcements.say("logging the QUIC connections of Netty to " + destinations.get());
            } else {
                Announcements.say(
                        "nothing is logged, since neither QLOGDIR, QLOGFILE nor Kafka's brokers and topic are set.");
            }
        } catch (RuntimeException | Error e) {
            Announcements.say("nothing is logged, since the Java agent could not start: " + e);
        }
    }

    /** What a class of Netty's calls where it was instrumented. It finds this method by reflection, once. */
    public static UnaryOperator<Object> hookFor(Class<?> instrumented) {
        return PARTS.hookFor(instrumented);
    }
}
