package tech.kwik.qlog;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.kwik.KwikQlog;
import io.github.qlog4j.kwik.connection.ConnectionLog;
import org.jspecify.annotations.Nullable;

/** A Kwik server creates one of these by reflection for each connection. Applications do not use it. */
@SuppressWarnings("exports") // Kwik uses it only through its own interface.
public final class QLogFrontEnd extends ConnectionLog {
    /**
     * Opens the connection's trace.
     *
     * @param odcid null only from the client's logger, which extends the class of Kwik that loads this one
     */
    public QLogFrontEnd(byte @Nullable [] odcid) {
        super((odcid == null ? Qlog.disabled() : KwikQlog.agent()).openTrace(odcid, VantagePoint.SERVER));
    }
}
