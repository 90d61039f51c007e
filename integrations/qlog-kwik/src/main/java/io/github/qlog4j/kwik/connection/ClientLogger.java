package io.github.qlog4j.kwik.connection;

import io.github.qlog4j.api.Trace;
import java.time.Instant;
import java.util.List;
import tech.kwik.core.log.LogProxy;
import tech.kwik.core.log.Logger;
import tech.kwik.core.log.QLog;
import tech.kwik.core.packet.QuicPacket;

/** A Kwik client tells its {@link QLog} neither its ODCID nor what it receives; its logger sees both. */
public final class ClientLogger extends LogProxy {
    private final Trace trace;
    private final ConnectionLog log;
    private boolean named;

    public ClientLogger(Logger messages, Trace trace) {
        super(messages, null);
        this.trace = trace;
        this.log = new ConnectionLog(trace);
    }

    @Override
    public QLog getQLog() {
        return log;
    }

    @Override
    public void sent(Instant time, List<QuicPacket> packets) {
        if (!named && !packets.isEmpty()) {
            named = true;
            trace.setOdcid(packets.get(0).getDestinationConnectionId());
        }
        super.sent(time, packets);
    }

    @Override
    public void received(Instant time, int datagram, QuicPacket packet) {
        log.emitPacketReceivedEvent(packet, time);
        super.received(time, datagram, packet);
    }
}
