package example;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.*;
import io.github.qlog4j.api.http3.*;
import io.github.qlog4j.api.qpack.*;
import io.github.qlog4j.api.quic.*;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;

/** One connection's events, of every namespace and every kind of field. */
final class Events {
    static final AtomicLong NANOS = new AtomicLong();

    private static final Extension EXTENSION = Extension.register("https://example.com/qlog/pacing");
    private static final CustomEventType PACED = EXTENSION.event("pacing:paced", Importance.BASE);
    private static final Name BURST = EXTENSION.name("burst");
    private static final Name PROBING = EXTENSION.name("probing");
    private static final byte[] ID = {1, 2, 3, 4};

    private Events() {}

    static Trace open(Qlog qlog, int odcid) {
        return qlog.newTrace(VantagePoint.SERVER)
                .odcid(new byte[] {(byte) odcid})
                .title("example")
                .description("a connection")
                .vantagePointName("edge")
                .commonField("region", "north")
                .commonField("shard", 7)
                .commonField("canary", true)
                .open();
    }

    static void log(Trace trace) {
        NANOS.addAndGet(1_500_000);
        QuicEvents quic = trace.quic();
        quic.connectionStarted()
                .localAddress(new byte[] {(byte) 192, 0, 2, 1}, 443)
                .remoteAddress(new byte[16], 50_000)
                .localConnectionId(ID)
                .log();
        quic.parametersSet().maxIdleTimeoutMillis(30_000).initialMaxData(1 << 20).greaseQuicBit(true).log();
        quic.keyUpdated(KeyType.SERVER_ONE_RTT_SECRET).newKey(ID).keyPhase(1).log();
        quic.packetReceived(PacketType.INITIAL)
                .packetNumber(0)
                .version(1)
                .dcid(ByteBuffer.wrap(ID))
                .scid(ID, 1, 2)
                .token(ID)
                .cryptoFrame(0, 300)
                .paddingFrame(900)
                .rawLength(1200)
                .log();
        quic.packetSent(PacketType.ONE_RTT)
                .packetNumber(42)
                .streamFrame(4, 0, 1200, true)
                .ackFrame()
                .ackRange(1, 3)
                .ackRange(5, 5)
                .ackDelayNanos(250_000)
                .maxStreamsFrame(StreamType.BIDIRECTIONAL, 100)
                .newConnectionIdFrame(1, 0, ID)
                .frameStatelessResetToken(new byte[16])
                .customFrame(PROBING)
                .frameField(BURST, 3)
                .log();
        quic.packetLost(PacketType.HANDSHAKE).packetNumber(1).pingFrame().log();
        quic.packetDropped(PacketType.ZERO_RTT).rawLength(40).log();
        quic.recoveryMetricsUpdated().smoothedRttNanos(12_500_001).ssthresh(-1).ptoCount(2).log();
        quic.congestionStateUpdated("slow_start").log();
        quic.connectionStateUpdated(PROBING).log();
        quic.streamStateUpdated(4, StreamSide.SENDING, StreamState.DATA_SENT).log();
        quic.mtuUpdated(1452).tuple("second").threadId(9).log();
        quic.spinBitUpdated(true).log(NANOS.addAndGet(1_001_000));
        trace.http3().streamTypeSet(3, Http3StreamType.CONTROL).log();
        trace.http3().frameCreated(3, Http3FrameType.SETTINGS).setting(6, 16_384).log();
        trace.http3()
                .frameParsed(0, Http3FrameType.HEADERS)
                .header(":path", "/\u00e9?q=\"1\"")
                .header("cookie", "secret")
                .log();
        trace.qpack().stateUpdated(Initiator.LOCAL).log();
        trace.qpack().streamStateUpdated(0, QpackStreamState.BLOCKED).log();
        trace.simulation().marker().log();
        trace.loglevel().info("a line\nand another").log();
        if (trace.isEnabled(PACED)) {
            trace.custom(PACED)
                    .field(BURST, 10)
                    .field(EXTENSION.name("gain"), 1.25)
                    .field(PROBING, true)
                    .field(EXTENSION.name("why"), "idle")
                    .log();
        }
        quic.connectionClosed().initiator(Initiator.REMOTE).applicationError(0x100).reason("done").log();
    }
}
