package io.github.qlog4j.writer.vocabulary;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.codegen.read.Parameters;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;

/** One call of one overload, with its arguments drawn. */
record Invocation(SetterCall call, Method method, List<Object> arguments, List<Object> meanings) {
    static Invocation draw(SetterCall call, ExecutableElement overload, Arguments source)
            throws ReflectiveOperationException {
        List<Class<?>> allTypes = new ArrayList<>();
        List<Object> arguments = new ArrayList<>();
        List<Object> meanings = new ArrayList<>();
        for (var group : Parameters.grouped(overload)) {
            List<Class<?>> types = new ArrayList<>();
            for (var parameter : group) {
                types.add(classOf(Parameters.typeOf(parameter)));
            }
            int index = meanings.size();
            Arguments.Drawn drawn =
                    source.draw(index < call.values().size() ? call.values().get(index) : null, types);
            allTypes.addAll(types);
            arguments.addAll(drawn.passed());
            meanings.add(drawn.meaning());
        }
        Method method = Class.forName(overload.getEnclosingElement().toString())
                .getMethod(overload.getSimpleName().toString(), allTypes.toArray(Class<?>[]::new));
        return new Invocation(call, method, arguments, meanings);
    }

    /** What the event's first method is called on. */
    static Object groupOf(Trace trace, DeclaredEvent event) throws ReflectiveOperationException {
        return event.isUserDefined()
                ? trace
                : Trace.class.getMethod(event.group()).invoke(trace);
    }

    Object applyTo(Object target) throws ReflectiveOperationException {
        return method.invoke(target, arguments.toArray());
    }

    private static Class<?> classOf(String name) throws ClassNotFoundException {
        return switch (name) {
            case "long" -> long.class;
            case "int" -> int.class;
            case "double" -> double.class;
            case "boolean" -> boolean.class;
            case "byte[]" -> byte[].class;
            default -> Class.forName(name);
        };
    }
}
