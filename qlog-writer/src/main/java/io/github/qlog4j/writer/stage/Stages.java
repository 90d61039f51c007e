package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.TraceState;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Gives the calling thread a builder that leads to one ring. */
public final class Stages {
    private static final MethodHandle IS_VIRTUAL = findIsVirtual();

    private final ThreadLocal<StageSet> ofPlatformThread;
    private final SharedStageSets ofVirtualThreads;

    public Stages(Port port, int maxRecordWords) {
        ofPlatformThread = ThreadLocal.withInitial(() -> new StageSet(port, maxRecordWords, null));
        ofVirtualThreads = new SharedStageSets(port, maxRecordWords);
    }

    Stage begin(int type, TraceState trace) {
        Stage stage = (isOnVirtualThread() ? ofVirtualThreads.borrow() : ofPlatformThread.get()).free(type);
        stage.begin(trace.stamp());
        return stage;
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
