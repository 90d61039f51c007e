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

    /** @param constructor makes the thread in the given group, without inheriting thread-locals */
    public static Thread create(Function<ThreadGroup, Thread> constructor) {
        Thread thread = Runtime.version().feature() < FIRST_JAVA_WITHOUT_STACK_CONTEXT
                ? withoutCallersStack(constructor)
                : constructor.apply(rootGroup());
        thread.setContextClassLoader(DetachedThreads.class.getClassLoader());
        return thread;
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
