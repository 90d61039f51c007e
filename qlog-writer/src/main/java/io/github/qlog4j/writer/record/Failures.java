package io.github.qlog4j.writer.record;

import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.format.record.Layout;

/** Tells the events that make the flight recorder keep a trace. */
public final class Failures {
    private static final long H3_NO_ERROR = 0x100;

    private Failures() {}

    public static boolean isFailure(long[] record, int at) {
        int type = Layout.typeOf(record[at]);
        return type == EventTable.LOGLEVEL_ERROR
                || (type == EventTable.QUIC_CONNECTION_CLOSED && isBadClose(record, at));
    }

    private static boolean isBadClose(long[] record, int at) {
        long application = Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__APPLICATION_ERROR, 0);
        long trigger = Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__TRIGGER, Layout.ABSENT);
        return (application != 0 && application != H3_NO_ERROR)
                || Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__CONNECTION_ERROR, 0) != 0
                || Layout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__INTERNAL_CODE, 0) != 0
                || trigger == Words.of(CloseTrigger.ERROR)
                || trigger == Words.of(CloseTrigger.HANDSHAKE_TIMEOUT)
                || trigger == Words.of(CloseTrigger.STATELESS_RESET)
                || trigger == Words.of(CloseTrigger.VERSION_MISMATCH);
    }
}
