package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.TraceState;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;

/** Gives the calling thread a builder that leads to one ring. */
public final class Stages {
    private static final MethodHandle IS_VIRTUAL = findIsVirtual();

    private static final int SHORTCUTS = 1024;

    /**
     * Sets of builders by the low bits of their thread's id. A hit takes half the dependent loads of a thread-local
     * look-up; a thread whose place is taken by a living one does without.
     */
    private final StageSet[] shortcuts = new StageSet[SHORTCUTS];

    private final ThreadLocal<StageSet> ofPlatformThread;
    private final SharedStageSets ofVirtualThreads;

    public Stages(Port port, int maxRecordWords) {
        Arrays.fill(shortcuts, new StageSet(port, maxRecordWords, null, null));
        ofPlatformThread = ThreadLocal.withInitial(() -> {
            Thread thread = Thread.currentThread();
            StageSet set = new StageSet(port, maxRecordWords, thread, null);
            Thread holder = shortcuts[placeOf(thread)].thread;
            if (holder == null || holder == thread || !holder.isAlive()) {
                shortcuts[placeOf(thread)] = set;
            }
            return set;
        });
        ofVirtualThreads = new SharedStageSets(port, maxRecordWords);
    }

    Stage begin(int type, TraceState trace) {
        Thread thread = Thread.currentThread();
        StageSet set = shortcuts[placeOf(thread)];
        Stage stage = (set.thread == thread ? set : lookUp()).free(type);
        stage.begin(trace.stamp());
        return stage;
    }

    private StageSet lookUp() {
        return isOnVirtualThread() ? ofVirtualThreads.borrow() : ofPlatformThread.get();
    }

    @SuppressWarnings("deprecation") // Its successor came with Java 19.
    private static int placeOf(Thread thread) {
        return (int) thread.getId() & (SHORTCUTS - 1);
    }

    private static boolean isOnVirtualThread() {
        try {
            return (boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
        } catch (Throwable stackOverflow) {
            return true;
        }
    }

    private static MethodHandle findIsVirtual() {
        try {
            return MethodHandles.publicLookup()
                    .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
        } catch (ReflectiveOperationException beforeJava21) {
            return MethodHandles.dropArguments(MethodHandles.constant(boolean.class, false), 0, Thread.class);
        }
    }
}
