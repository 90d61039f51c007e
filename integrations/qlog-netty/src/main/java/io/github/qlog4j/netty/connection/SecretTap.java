package io.github.qlog4j.netty.connection;

import io.github.qlog4j.wire.FollowedConnection;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.quic.BoringSSLKeylog;
import io.netty.handler.codec.quic.QuicChannel;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * The key log of a TLS context, which gives each secret to the decoder of its connection. Netty names only the
 * connection's {@link SSLEngine}, so the way from there is a value in the engine's session.
 */
public final class SecretTap implements BoringSSLKeylog {
    private static final String SESSION_KEY = SecretTap.class.getName() + LoggedConnection.COPY;
    private static final String EARLY_SECRET = "CLIENT_EARLY_TRAFFIC_SECRET";

    /** Netty does not tell which key log a connection has, so packets are read once there is one in the JVM. */
    private static volatile boolean inUse;

    private final @Nullable BoringSSLKeylog next;

    private record Receiver(FollowedConnection packets, EventLoop loop) {}

    private SecretTap(@Nullable BoringSSLKeylog next) {
        this.next = next;
    }

    public static BoringSSLKeylog create(@Nullable BoringSSLKeylog next) {
        inUse = true;
        return next instanceof SecretTap ? next : new SecretTap(next);
    }

    static boolean isInUse() {
        return inUse;
    }

    /** Sends the channel's secrets to a decoder from now on, or with null to none. */
    static void direct(QuicChannel channel, @Nullable FollowedConnection packets) {
        SSLEngine engine = channel.sslEngine();
        if (engine == null) {
            return;
        }
        SSLSession session = engine.getSession();
        Object early = session.getValue(SESSION_KEY);
        session.removeValue(SESSION_KEY);
        if (packets != null) {
            session.putValue(SESSION_KEY, new Receiver(packets, channel.eventLoop()));
            if (early instanceof String line) {
                packets.addSecret(line, System.nanoTime());
            }
        }
    }

    @Override
    public void logKey(SSLEngine engine, String line) {
        try {
            pass(engine, line);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LoggedConnection.reportOnce(e);
        }
        if (next != null) {
            next.logKey(engine, line);
        }
    }

    private static void pass(SSLEngine engine, String line) {
        if (engine.getSession().getValue(SESSION_KEY) instanceof Receiver receiver) {
            if (receiver.loop.inEventLoop()) {
                receiver.packets.addSecret(line, System.nanoTime());
            } else {
                receiver.loop.execute(() -> receiver.packets.addSecret(line, System.nanoTime()));
            }
        } else if (engine.getUseClientMode() && line.startsWith(EARLY_SECRET)) {
            // It is made with the first packet, before the client's trace can be opened.
            engine.getSession().putValue(SESSION_KEY, line);
        }
    }
}
