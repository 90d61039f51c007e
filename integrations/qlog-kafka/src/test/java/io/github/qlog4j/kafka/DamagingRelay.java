package io.github.qlog4j.kafka;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.protocol.ApiKeys;

/**
 * Passes a client's requests to a broker on 127.0.0.1, and breaks the checksum of the first records. The broker then
 * asks for just that request again, as it does while it is not yet the leader of a new partition.
 */
final class DamagingRelay implements AutoCloseable {
    /** Lets a producer that does not wait for the answer send its next request. */
    private static final long DELAY_MILLIS = 300;

    private final InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicBoolean damaged = new AtomicBoolean();
    private final ServerSocket listener;

    DamagingRelay(int port, int brokerPort) throws IOException {
        listener = new ServerSocket(port, 0, loopback);
        var unused = threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket broker = new Socket(loopback, brokerPort);
                untilEitherCloses(client, broker, () -> passRequests(client, broker));
                untilEitherCloses(client, broker, () -> broker.getInputStream().transferTo(client.getOutputStream()));
            }
        });
    }

    String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    boolean hasDamaged() {
        return damaged.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private void untilEitherCloses(Socket client, Socket broker, Callable<?> copy) {
        var unused = threads.submit(() -> {
            try (client;
                    broker) {
                return copy.call();
            }
        });
    }

    private Void passRequests(Socket client, Socket broker) throws IOException, InterruptedException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        while (true) {
            int length = in.readInt();
            ByteBuffer request = ByteBuffer.allocate(Integer.BYTES + length).putInt(length);
            in.readFully(request.array(), Integer.BYTES, length);
            if (request.getShort() == ApiKeys.PRODUCE.id && damaged.compareAndSet(false, true)) {
                request.array()[length / 2] ^= 1;
                Thread.sleep(DELAY_MILLIS);
            }
            broker.getOutputStream().write(request.array());
        }
    }
}
