package io.github.qlog4j.writer.safety;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** What the tests log: packets numbered from 0, so that a file shows just which ones it lacks. */
final class Traffic {
    static final long LEAST_MEMORY = 256 << 10;

    /** More than the ring and the pages of {@link #LEAST_MEMORY} hold. */
    static final int FLOOD = 6000;

    /** Enough packets for a trace of several pieces. */
    static final int LONG_TRACE = 6000;

    static final Duration PATIENCE = Duration.ofSeconds(90);

    private Traffic() {}

    static byte[] odcid(int id) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(id).array();
    }

    /** The name of a trace's file without its extension. */
    static String stem(int id) {
        return HexFormat.of().toHexDigits(id) + "_server";
    }

    static Trace open(Qlog qlog, int id) {
        return qlog.openTrace(odcid(id), VantagePoint.SERVER);
    }

    static List<Trace> openMany(Qlog qlog, int count) {
        return IntStream.range(0, count).mapToObj(id -> open(qlog, id)).toList();
    }

    static void logPacket(Trace trace, long number) {
        trace.quic()
                .packetSent(PacketType.ONE_RTT)
                .packetNumber(number)
                .rawLength(1252)
                .streamFrame(4, 1200 * number, 1200, false)
                .log();
    }

    static void logPackets(Trace trace, int from, int until) {
        for (int number = from; number < until; number++) {
            logPacket(trace, number);
        }
    }

    /** Each packet is a piece of its own, with so many random bytes that it takes several blocks in any codec. */
    static void logNoisyPieces(Qlog qlog, Trace trace, int from, int until) {
        for (int number = from; number < until; number++) {
            trace.quic()
                    .packetSent(PacketType.ONE_RTT)
                    .packetNumber(number)
                    .dcid(noise(32 << 10))
                    .log();
            flush(qlog);
        }
    }

    static void writeTrace(Qlog qlog, int id, int packets) {
        try (Trace trace = open(qlog, id)) {
            logPackets(trace, 0, packets);
        }
    }

    static void flush(Qlog qlog) {
        if (!qlog.flush(PATIENCE)) {
            throw new AssertionError("not flushed: " + qlog.stats());
        }
    }

    static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Runs the work once in each of so many threads, and throws what any of them threw. */
    static void inThreads(int count, IntConsumer work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        List<Future<Integer>> running = IntStream.range(0, count)
                .mapToObj(index -> inBackground(() -> {
                    start.await();
                    work.accept(index);
                    return index;
                }))
                .toList();
        for (Future<Integer> thread : running) {
            thread.get();
        }
    }

    /** Bytes that no codec can shrink. */
    static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }
}
