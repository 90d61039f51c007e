package io.github.qlog4j.writer.stage;

import io.github.qlog4j.writer.trace.TraceState;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the calling thread a builder that leads to one ring.
 *
 * <p>The builders are in a table here and not in a {@code ThreadLocal}, through which a thread of the host would keep
 * our classes, and with them the application's, after a redeployment. Threads are known only by weak references, since
 * from Java 21 on an ended thread still holds its task. The table is read without a lock and changed under this
 * object's; a reader that misses its set for a race finds it under the lock.
 */
public final class ThreadStages {
    private static final MethodHandle IS_VIRTUAL = findIsVirtual();
    private static final int PLACES = 1024;

    /**
     * Chains of sets by the low bits of their thread's id. Each ends in {@link #nobodys}, which spares a null check.
     */
    final StageSet[] places = new StageSet[PLACES];

    private final StageSet nobodys;
    private final SharedStageSets ofVirtualThreads;
    private final RingEntrance entrance;
    private final int maxRecordWords;

    public ThreadStages(RingEntrance entrance, int maxRecordWords) {
        this.entrance = entrance;
        this.maxRecordWords = maxRecordWords;
        nobodys = new StageSet(entrance, maxRecordWords, null, null);
        Arrays.fill(places, nobodys);
        ofVirtualThreads = new SharedStageSets(entrance, maxRecordWords);
    }

    /** Frees the builders of the threads that have ended. */
    public synchronized void forgetEndedThreads() {
        for (int place = 0; place < PLACES; place++) {
            prune(place);
        }
    }

    /** Lets go of the ring, the clock and all builders, once the agent has closed. */
    public synchronized void disconnect() {
        entrance.disconnect();
        Arrays.fill(places, nobodys);
        ofVirtualThreads.clear();
    }

    /**
     * The calling thread's builder, if it is at hand: the thread has the first place and the builder is free.
     */
    static @Nullable EventStage findQuickly(StageSet[] places, int type) {
        Thread thread = Thread.currentThread();
        StageSet set = places[placeOf(thread)];
        EventStage stage = set.get() == thread ? set.current(type) : null;
        return stage == null || stage.isOpen() ? null : stage;
    }

    void callFailed() {
        entrance.counters.callFailed();
    }

    /** Returns null, and counts the event as lost, if no builder can be made. */
    @Nullable
    EventStage find(int type, TraceState trace) {
        try {
            return lookUp(Thread.currentThread()).free(type);
        } catch (OutOfMemoryError | LinkageError e) {
            entrance.fail(trace);
            return null;
        }
    }

    private StageSet lookUp(Thread thread) {
        if (isOnVirtualThread()) {
            return ofVirtualThreads.borrow();
        }
        StageSet set = setOf(thread);
        return set != null ? set : findOrAdd(thread);
    }

    private @Nullable StageSet setOf(Thread thread) {
        StageSet set = places[placeOf(thread)];
        while (set != null && set.get() != thread) {
            set = set.next;
        }
        return set;
    }

    private synchronized StageSet findOrAdd(Thread thread) {
        StageSet set = setOf(thread);
        if (set == null) {
            int place = placeOf(thread);
            prune(place);
            set = new StageSet(entrance, maxRecordWords, thread, null);
            // Behind the first, so that a long-lived thread keeps the quickest place.
            StageSet first = places[place];
            if (first == nobodys) {
                set.next = nobodys;
                places[place] = set;
            } else {
                set.next = first.next;
                first.next = set;
            }
        }
        return set;
    }

    private void prune(int place) {
        StageSet before = null;
        for (StageSet set = places[place]; set.next != null; set = set.next) {
            Thread thread = set.get();
            if (thread != null && thread.isAlive()) {
                before = set;
            } else if (before == null) {
                places[place] = set.next;
            } else {
                before.next = set.next;
            }
        }
    }

    @SuppressWarnings("deprecation") // Its successor came with Java 19.
    private static int placeOf(Thread thread) {
        return (int) thread.getId() & (PLACES - 1);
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
