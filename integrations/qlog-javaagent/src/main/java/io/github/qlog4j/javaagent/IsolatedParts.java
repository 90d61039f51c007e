package io.github.qlog4j.javaagent;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Loads the parts of the Java agent that need libraries, each when it is first wanted. Safe for any thread. */
final class IsolatedParts {
    private static final String INSTRUMENTER = "io.github.qlog4j.javaagent.instrument.NettyInstrumenter";
    private static final String HOOKS = "io.github.qlog4j.javaagent.hook.NettyHooks";

    private @Nullable IsolatedLoader libraries;
    private @Nullable ClassFileTransformer instrumenter;

    /** For each Netty in the JVM, by one of its classes, which so keeps its hooks and can be unloaded with them. */
    private final ClassValue<Function<String, UnaryOperator<Object>>> hooks = new ClassValue<>() {
        @Override
        @SuppressWarnings("unchecked")
        protected Function<String, UnaryOperator<Object>> computeValue(Class<?> ofNetty) {
            try {
                return (Function<String, UnaryOperator<Object>>)
                        create(libraries().forNetty(ofNetty.getClassLoader()), HOOKS);
            } catch (IOException | ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    synchronized ClassFileTransformer instrumenter() throws IOException, ReflectiveOperationException {
        if (instrumenter == null) {
            instrumenter = (ClassFileTransformer) create(libraries(), INSTRUMENTER);
        }
        return instrumenter;
    }

    UnaryOperator<Object> hookFor(Class<?> instrumented) {
        try {
            Class<?> ofNetty =
                    Class.forName(instrumented.getPackageName() + ".QuicChannel", false, instrumented.getClassLoader());
            return hooks.get(ofNetty).apply(instrumented.getName());
        } catch (ClassNotFoundException | RuntimeException | Error e) {
            Announcements.sayFailed(e);
            return UnaryOperator.identity();
        }
    }

    private synchronized IsolatedLoader libraries() throws IOException {
        if (libraries == null) {
            libraries = new IsolatedLoader(new AgentJar());
        }
        return libraries;
    }

    private static Object create(ClassLoader loader, String name) throws ReflectiveOperationException {
        return loader.loadClass(name).getConstructor().newInstance();
    }
}
