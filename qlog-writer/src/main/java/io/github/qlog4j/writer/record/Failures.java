package io.github.qlog4j.writer.record;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.format.record.Layout;

/** Tells why a connection closed, and which events make the flight recorder keep a trace. */
public final class Failures {
    private static final long H3_NO_ERROR = 0x100;
    private static final long FIRST_TLS_ALERT = 0x100;

    private Failures() {}

    public static boolean isFailure(long[] record, int at) {
        int type = Layout.typeOf(record[at]);
        return type == EventTable.LOGLEVEL_ERROR
                || (type == EventTable.QUIC_CONNECTION_CLOSED && isBadClose(record, at));
    }

    /** For the record of a {@code connection_closed} event. */
    public static CloseCause causeOf(long[] record, int at) {
        long transport = Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__CONNECTION_ERROR, 0);
        long application = Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__APPLICATION_ERROR, 0);
        long trigger = Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__TRIGGER, Layout.ABSENT);
        if (transport != 0) {
            return (transport & ~0xff) == FIRST_TLS_ALERT ? CloseCause.TLS_ERROR : CloseCause.TRANSPORT_ERROR;
        } else if (application != 0 && application != H3_NO_ERROR) {
            return CloseCause.APPLICATION_ERROR;
        } else if (Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__INTERNAL_CODE, 0) != 0
                || trigger == Words.of(CloseTrigger.ERROR)
                || trigger == Words.of(CloseTrigger.HANDSHAKE_TIMEOUT)
                || trigger == Words.of(CloseTrigger.STATELESS_RESET)
                || trigger == Words.of(CloseTrigger.VERSION_MISMATCH)) {
            return CloseCause.OTHER_ERROR;
        }
        return trigger == Words.of(CloseTrigger.IDLE_TIMEOUT) ? CloseCause.IDLE_TIMEOUT : CloseCause.NO_ERROR;
    }

    private static boolean isBadClose(long[] record, int at) {
        CloseCause cause = causeOf(record, at);
        return cause != CloseCause.NO_ERROR && cause != CloseCause.IDLE_TIMEOUT;
    }
}
