package io.github.qlog4j.bench.script;

import io.github.qlog4j.bench.measure.BenchmarkFailure;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method of the API with its arguments. */
public final class ApiCall {
    private final Method method;
    private final @Nullable Object[] arguments;

    public ApiCall(Method method, @Nullable Object[] arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    /** The methods of an API type, in an order that does not depend on the JVM. */
    public static List<Method> methodsOf(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
                .sorted(Comparator.comparing(Method::getName)
                        .thenComparing(method -> Arrays.toString(method.getParameterTypes())))
                .toList();
    }

    public Method method() {
        return method;
    }

    public Object on(Object receiver) {
        try {
            return method.invoke(receiver, arguments);
        } catch (ReflectiveOperationException e) {
            throw new BenchmarkFailure("The API threw in " + method + ": " + e.getCause(), e);
        }
    }
}
