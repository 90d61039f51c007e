package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.internal.OperatorLog;
import io.github.qlog4j.wire.CloseCode;
import io.github.qlog4j.wire.FollowedConnection;
import io.netty.channel.Channel;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.util.AttributeKey;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What the handlers of one connection and its streams share.
 *
 * @param packets null if they are not read
 */
public record LoggedConnection(
        Trace trace,
        PathSampler sampler,
        Ending ending,
        PeerSettings peerSettings,
        @Nullable FollowedConnection packets) {
    /** Tells this copy of our classes from another that shares its Netty, as the Java agent's does. */
    static final String COPY = "qlog4j-" + System.identityHashCode(LoggedConnection.class);

    private static final AttributeKey<LoggedConnection> KEY = AttributeKey.valueOf(LoggedConnection.class, COPY);
    private static final AtomicBoolean FAULT_REPORTED = new AtomicBoolean();

    /** The connection of a channel or of its stream, or null if it is not logged. */
    public static @Nullable LoggedConnection of(Channel channel) {
        Channel owner = channel instanceof QuicStreamChannel ? channel.parent() : channel;
        return owner.hasAttr(KEY) ? owner.attr(KEY).get() : null;
    }

    static LoggedConnection attach(QuicChannel channel, Trace trace, @Nullable FollowedConnection packets) {
        PathSampler sampler = new PathSampler(channel, trace);
        PeerSettings peerSettings = new PeerSettings(trace);
        if (packets != null) {
            packets.tellStreamStartsTo(peerSettings);
        }
        LoggedConnection connection = new LoggedConnection(
                trace, sampler, new Ending(channel, trace, sampler, packets), peerSettings, packets);
        channel.attr(KEY).set(connection);
        return connection;
    }

    /** Tells the code of the close that is about to be called. For any thread. */
    public void announceClose(boolean application, int code, byte[] reason) {
        ending.announce(new CloseCode(Initiator.LOCAL, application, Integer.toUnsignedLong(code), reason));
    }

    /** Whether the packets give the events of the handshake, which Netty tells less of. */
    boolean isFollowed() {
        return packets != null && packets.isFollowing();
    }

    void guarded(Runnable logging) {
        try {
            logging.run();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    /** Keeps a fault in logging from the pipeline, where it could close the connection. */
    void report(Throwable fault) {
        try {
            trace.loglevel()
                    .warning()
                    .message("An event could not be logged: " + fault)
                    .log();
        } catch (OutOfMemoryError e) {
            // Not even the report may reach the pipeline.
        }
        reportOnce(fault);
    }

    /** Tells the operator of the first fault in this JVM. It never throws. */
    static void reportOnce(Throwable fault) {
        if (!FAULT_REPORTED.getAndSet(true)) {
            String message = "An event of Netty could not be logged; further ones are noted only in their traces";
            OperatorLog.log(System.Logger.Level.WARNING, message, fault);
        }
    }
}
