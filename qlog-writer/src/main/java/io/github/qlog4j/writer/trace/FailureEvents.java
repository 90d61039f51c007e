package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordLayout;

/** Tells why a connection closed, and which events make the flight recorder keep a trace. */
public final class FailureEvents {
    private static final long H3_NO_ERROR = 0x100;
    private static final long FIRST_TLS_ALERT = 0x100;

    private FailureEvents() {}

    public static boolean isFailure(long[] record, int at) {
        int type = RecordLayout.typeOf(record[at]);
        return type == EventTable.LOGLEVEL_ERROR
                || (type == EventTable.QUIC_CONNECTION_CLOSED && isBadClose(record, at));
    }

    /** For the record of a {@code connection_closed} event. */
    public static CloseCause causeOf(long[] record, int at) {
        long transport = RecordLayout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__CONNECTION_ERROR, 0);
        long application = RecordLayout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__APPLICATION_ERROR, 0);
        long trigger =
                RecordLayout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__TRIGGER, RecordLayout.ABSENT);
        if (transport != 0) {
            return (transport & ~0xff) == FIRST_TLS_ALERT ? CloseCause.TLS_ERROR : CloseCause.TRANSPORT_ERROR;
        } else if (application != 0 && application != H3_NO_ERROR) {
            return CloseCause.APPLICATION_ERROR;
        } else if (RecordLayout.fieldOf(record, at, EventTable.QUIC_CONNECTION_CLOSED__INTERNAL_CODE, 0) != 0
                || trigger == ConstantNumbers.of(CloseTrigger.ERROR)
                || trigger == ConstantNumbers.of(CloseTrigger.HANDSHAKE_TIMEOUT)
                || trigger == ConstantNumbers.of(CloseTrigger.STATELESS_RESET)
                || trigger == ConstantNumbers.of(CloseTrigger.VERSION_MISMATCH)) {
            return CloseCause.OTHER_ERROR;
        }
        return trigger == ConstantNumbers.of(CloseTrigger.IDLE_TIMEOUT) ? CloseCause.IDLE_TIMEOUT : CloseCause.NO_ERROR;
    }

    private static boolean isBadClose(long[] record, int at) {
        CloseCause cause = causeOf(record, at);
        return cause != CloseCause.NO_ERROR && cause != CloseCause.IDLE_TIMEOUT;
    }
}
