package io.github.qlog4j.api.internal;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.function.Function;

/**
 * Makes threads that keep nothing of the application that happened to start them. By default a thread holds its maker's
 * group, its context class loader and, before Java 24, the class loader of every method on its stack.
 */
public final class DetachedThreads {
    private static final int FIRST_JAVA_WITHOUT_STACK_CONTEXT = 24;

    private DetachedThreads() {}

    /** The constructor is to make the thread in the group that it is given, and to inherit no thread-locals. */
    public static Thread create(Function<ThreadGroup, Thread> constructor) {
        try {
            Thread thread = Runtime.version().feature() < FIRST_JAVA_WITHOUT_STACK_CONTEXT
                    ? withoutCallersStack(constructor)
                    : constructor.apply(rootGroup());
            thread.setContextClassLoader(DetachedThreads.class.getClassLoader());
            return thread;
        } catch (SecurityException notAllowed) {
            return constructor.apply(Thread.currentThread().getThreadGroup());
        }
    }

    @SuppressWarnings("removal") // Nothing else stops the capture, and later JDKs never come here.
    private static Thread withoutCallersStack(Function<ThreadGroup, Thread> constructor) {
        return AccessController.doPrivileged((PrivilegedAction<Thread>) () -> constructor.apply(rootGroup()));
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
