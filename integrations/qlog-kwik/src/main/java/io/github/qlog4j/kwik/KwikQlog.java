package io.github.qlog4j.kwik;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.kwik.connection.ClientLogger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tech.kwik.core.log.Logger;
import tech.kwik.core.log.NullLogger;

/**
 * The agent that Kwik's connections log to, and the logger for a client. A server that is configured through the
 * environment needs neither. Safe for use by any thread.
 */
public final class KwikQlog {
    private static volatile @Nullable Qlog agent;

    private KwikQlog() {}

    /**
     * The agent for new connections. Unless one is set, the first call or connection starts it from the environment.
     */
    public static Qlog agent() {
        Qlog current = agent;
        return current != null ? current : startAgent();
    }

    /**
     * Makes new connections log to an agent that the caller owns. Open connections stay with theirs, and the previous
     * agent is not closed.
     */
    public static synchronized void setAgent(Qlog qlog) {
        agent = Objects.requireNonNull(qlog, "qlog");
    }

    /** A logger for one client connection, to pass to its builder. Each connection needs a new one. */
    public static Logger clientLogger() {
        return clientLogger(new NullLogger());
    }

    /** As {@link #clientLogger()}, and passes Kwik's messages on to another logger, which may be shared. */
    public static Logger clientLogger(Logger messages) {
        Objects.requireNonNull(messages, "messages");
        return new ClientLogger(messages, agent().openTrace(null, VantagePoint.CLIENT));
    }

    private static synchronized Qlog startAgent() {
        Qlog current = agent;
        if (current == null) {
            current = Qlog.fromEnvironment();
            agent = current;
        }
        return current;
    }
}
