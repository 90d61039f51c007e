package io.github.qlog4j.wire;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionClosed;

/**
 * What a CONNECTION_CLOSE frame says.
 *
 * @param application whether the code is the application's and not the transport's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CloseCode(Initiator initiator, boolean application, long code, byte[] reason) {
    /** Whether it is the transport's NO_ERROR, which a stack also sends where it gives up for a cause of its own. */
    public boolean isNoError() {
        return !application && code == 0;
    }

    /** Begins the {@code connection_closed} event for it. */
    public ConnectionClosed toEvent(Trace trace) {
        ConnectionClosed event = trace.quic().connectionClosed().initiator(initiator);
        if (application) {
            event.applicationError(code).trigger(CloseTrigger.APPLICATION);
        } else {
            event.connectionError(code).trigger(code == 0 ? CloseTrigger.APPLICATION : CloseTrigger.ERROR);
        }
        return event.reason(reason.length == 0 ? null : reason);
    }
}
