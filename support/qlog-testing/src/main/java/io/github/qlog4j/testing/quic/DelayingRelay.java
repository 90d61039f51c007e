package io.github.qlog4j.testing.quic;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Stands on loopback between one client and a server, and makes the path as long as a real one. */
public final class DelayingRelay implements AutoCloseable {
    private static final int BUFFER_BYTES = 8 << 20;

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
    private final SocketAddress server;
    private final long oneWayNanos;
    private final long outageNanos;
    private volatile int dropEvery = Integer.MAX_VALUE;
    private int shortHeaders;

    /** @param outage for how long, from the client's first datagram, those of the server are dropped */
    public DelayingRelay(int serverPort, Duration roundTrip, Duration outage) throws IOException {
        server = new InetSocketAddress(InetAddress.getLoopbackAddress(), serverPort);
        oneWayNanos = roundTrip.toNanos() / 2;
        outageNanos = outage.toNanos();
        socket.setReceiveBufferSize(BUFFER_BYTES);
        Thread receiver = new Thread(this::relay, "relay");
        receiver.setDaemon(true);
        receiver.start();
    }

    public int port() {
        return socket.getLocalPort();
    }

    /** Drops every nth of the server's datagrams that begin with a short header, which spares the handshake. */
    public void dropEvery(int nth) {
        dropEvery = nth;
    }

    private void relay() {
        try {
            DatagramPacket first = receive();
            SocketAddress client = first.getSocketAddress();
            long began = System.nanoTime();
            forward(first, server);
            while (true) {
                DatagramPacket packet = receive();
                if (!packet.getSocketAddress().equals(server)) {
                    forward(packet, server);
                } else if (System.nanoTime() - began >= outageNanos && !isDropped(packet)) {
                    forward(packet, client);
                }
            }
        } catch (IOException | RejectedExecutionException closed) {
            // The test is over.
        }
    }

    private boolean isDropped(DatagramPacket packet) {
        return (packet.getData()[0] & 0x80) == 0 && ++shortHeaders % dropEvery == 0;
    }

    private DatagramPacket receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.receive(packet);
        return packet;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A send fails only once the relay is closed.
    private void forward(DatagramPacket packet, SocketAddress to) {
        packet.setSocketAddress(to);
        sender.schedule(
                () -> {
                    socket.send(packet);
                    return packet;
                },
                oneWayNanos,
                TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        socket.close();
        sender.shutdownNow();
    }
}
