package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.internal.OperatorLog;
import io.netty.channel.Channel;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.util.AttributeKey;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What the handlers of one connection and its streams share. */
public record Connection(Trace trace, PathSampler sampler, Ending ending) {
    private static final AttributeKey<Connection> KEY = AttributeKey.valueOf(Connection.class, "qlog");
    private static final AtomicBoolean FAULT_REPORTED = new AtomicBoolean();

    /** The connection of a channel or of its stream, or null if it is not logged. */
    public static @Nullable Connection of(Channel channel) {
        Channel owner = channel instanceof QuicStreamChannel ? channel.parent() : channel;
        return owner.hasAttr(KEY) ? owner.attr(KEY).get() : null;
    }

    static Connection attach(QuicChannel channel, Trace trace) {
        PathSampler sampler = new PathSampler(channel, trace);
        Connection connection = new Connection(trace, sampler, new Ending(channel, trace, sampler));
        channel.attr(KEY).set(connection);
        return connection;
    }

    /** Tells the code of the close that is about to be called. For any thread. */
    public void announceClose(boolean application, int code, byte[] reason) {
        ending.announce(new Ending.Close(application, code, reason));
    }

    /** Keeps a fault in logging from the pipeline, where it could close the connection. */
    void report(Throwable fault) {
        try {
            trace.loglevel()
                    .warning()
                    .message("An event could not be logged: " + fault)
                    .log();
            if (!FAULT_REPORTED.getAndSet(true)) {
                String message = "An event of Netty could not be logged; further ones are noted only in their traces";
                OperatorLog.log(System.Logger.Level.WARNING, message, fault);
            }
        } catch (OutOfMemoryError e) {
            // Not even the report may reach the pipeline.
        }
    }
}
