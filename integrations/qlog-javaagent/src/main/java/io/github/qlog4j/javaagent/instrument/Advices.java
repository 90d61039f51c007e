package io.github.qlog4j.javaagent.instrument;

import java.util.function.UnaryOperator;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;

/**
 * The code that Byte Buddy copies into Netty's methods. It names only types of the JDK, since Netty's class loader or
 * module may see nothing of ours, and whatever it throws is swallowed. Each class keeps its hook in a field that is
 * added.
 */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // A parameter stands for a field, so assigning to it has an effect.
final class Advices {
    static final String HOOK = "qlog4j$hook";
    static final String KEY_LOG = "keylog";

    private Advices() {}

    /** Runs before each of the others. */
    static final class FindHook {
        private FindHook() {}

        @Advice.OnMethodEnter(suppress = Throwable.class)
        @SuppressWarnings("unchecked")
        static void enter(
                @Advice.Origin Class<?> owner,
                @Advice.FieldValue(value = HOOK, readOnly = false) UnaryOperator<Object> hook)
                throws ReflectiveOperationException {
            if (hook == null) {
                hook = (UnaryOperator<Object>) ClassLoader.getSystemClassLoader()
                        .loadClass("io.github.qlog4j.javaagent.JavaAgent")
                        .getMethod("hookFor", Class.class)
                        .invoke(null, owner);
            }
        }
    }

    static final class WithKeyLog {
        private WithKeyLog() {}

        @Advice.OnMethodEnter(suppress = Throwable.class)
        static void enter(
                @Advice.FieldValue(HOOK) UnaryOperator<Object> hook,
                @Advice.FieldValue(value = KEY_LOG, readOnly = false, typing = Assigner.Typing.DYNAMIC) Object keyLog) {
            keyLog = hook.apply(keyLog);
        }
    }

    static final class WithFirstArgument {
        private WithFirstArgument() {}

        @Advice.OnMethodExit(suppress = Throwable.class)
        static void exit(@Advice.FieldValue(HOOK) UnaryOperator<Object> hook, @Advice.Argument(0) Object argument) {
            var unused = hook.apply(argument);
        }
    }

    static final class WithResult {
        private WithResult() {}

        @Advice.OnMethodExit(suppress = Throwable.class)
        static void exit(@Advice.FieldValue(HOOK) UnaryOperator<Object> hook, @Advice.Return Object result) {
            var unused = hook.apply(result);
        }
    }
}
