package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Traffic.writeTrace;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** A sink that hangs in its first write until it is released, as a dead disk does: an interrupt does not free it. */
final class Stall implements Sink, AutoCloseable {
    private final CountDownLatch entered = new CountDownLatch(1);
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private volatile Thread consumer;

    @Override
    public TraceSink open() {
        return piece -> {
            consumer = Thread.currentThread();
            entered.countDown();
            released.join();
        };
    }

    /** Returns once the consumer hangs, on a trace of one packet with the id -1. */
    void begin(Qlog qlog) throws InterruptedException {
        writeTrace(qlog, -1, 1);
        entered.await();
    }

    void release() {
        released.complete(null);
    }

    Thread consumer() {
        return consumer;
    }

    @Override
    public void close() {
        release();
    }
}
