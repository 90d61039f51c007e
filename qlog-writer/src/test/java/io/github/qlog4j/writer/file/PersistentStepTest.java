package io.github.qlog4j.writer.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PersistentStepTest {
    @RegisterExtension
    final Reports reports = new Reports();

    private final AtomicInteger runs = new AtomicInteger();
    private final AtomicInteger offers = new AtomicInteger();

    /** Has no room for its first task. */
    @SuppressWarnings("serial")
    private final Queue<Runnable> later = new ConcurrentLinkedQueue<>() {
        @Override
        public boolean offer(Runnable task) {
            if (offers.getAndIncrement() == 0) {
                throw new OutOfMemoryError();
            }
            return super.offer(task);
        }
    };

    @Test
    void runsAgainAtOnceAfterAFullHeap() {
        run(() -> {
            if (runs.incrementAndGet() < 3) {
                throw new OutOfMemoryError();
            }
        });

        assertEquals(3, runs.get());
        assertEquals(0, offers.get());
        assertFalse(reports.mention("stays"));
    }

    @Test
    void isPutOffAfterAFaultEvenIfThatMeetsAFullHeap() {
        run(() -> {
            if (runs.incrementAndGet() == 1) {
                throw new IOException("No space left on device");
            }
        });
        later.remove().run();

        assertEquals(2, runs.get());
        assertTrue(later.isEmpty());
        assertTrue(reports.mention("It stays: No space left on device"));
    }

    @Test
    void isGivenUpIfTheFileIsGone() {
        run(() -> {
            throw new NoSuchFileException("a.part");
        });

        assertEquals(0, offers.get());
        assertTrue(reports.mention("It stays"));
    }

    private void run(FileRewriter.Step step) {
        new PersistentStep(step, "It stays", new Reporter(new Counters()), later).run();
    }
}
