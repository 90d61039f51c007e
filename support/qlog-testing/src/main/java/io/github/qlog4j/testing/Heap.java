package io.github.qlog4j.testing;

import java.lang.ref.Reference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills and frees the heap of a child JVM, as a host with a leak or a burst would. */
public final class Heap {
    /** A heap that fills in a moment, with the collector that servers use. */
    public static final List<String> SMALL = List.of("-Xmx32m", "-XX:+UseG1GC", "-XX:TieredStopAtLevel=1");

    private static @Nullable Object ballast;

    private Heap() {}

    /** Returns once not even the smallest object fits. */
    public static void fill() {
        for (int size = 1 << 16; size >= 0; size = size == 0 ? -1 : size / 32) {
            try {
                while (true) {
                    ballast = size == 0 ? new Object[] {ballast} : new Object[] {ballast, new byte[size]};
                }
            } catch (OutOfMemoryError full) {
                // Smaller objects take what is left.
            }
        }
    }

    /** Takes again whatever others free, for so many tenths of a second. */
    public static void keepFull(int tenths) throws InterruptedException {
        Thread.sleep(0);
        for (int round = 0; round < tenths; round++) {
            fill();
            Thread.sleep(100);
        }
        fill();
    }

    public static void free() {
        ballast = null;
        System.gc();
    }

    /** Whether full collections come to free the object. */
    public static boolean isCollected(Reference<?> reference) throws InterruptedException {
        for (int round = 0; round < 50 && !reference.refersTo(null); round++) {
            System.gc();
            Thread.sleep(20);
        }
        return reference.refersTo(null);
    }
}
