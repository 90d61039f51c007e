package io.github.qlog4j.tools;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.quic.PacketType;
import java.util.HexFormat;

/** Connections with one request each, logged by the real writer on a clock of their own. */
final class Exchanges {
    private static final long MILLI = 1_000_000;

    private Exchanges() {}

    static String id(int number) {
        return HexFormat.of().toHexDigits(0x1000_0000_0000_0000L + number);
    }

    /** The peer is 10.x.y.z by the number, and the application takes the given time. */
    static void log(Qlog qlog, int number, String path, int waitMillis) {
        begin(qlog, number, path, waitMillis).close();
    }

    /** The same, and leaves the trace open. */
    static Trace begin(Qlog qlog, int number, String path, int waitMillis) {
        long now = System.nanoTime();
        Trace trace = qlog.newTrace(VantagePoint.SERVER)
                .odcid(HexFormat.of().parseHex(id(number)))
                .startedAt(now)
                .open();
        byte[] peer = {10, (byte) (number >> 16), (byte) (number >> 8), (byte) number};
        trace.quic().connectionStarted().remoteIpV4(peer).remotePortV4(4433).log(now);
        trace.quic()
                .packetReceived(PacketType.ONE_RTT)
                .packetNumber(0)
                .rawLength(90)
                .streamFrame(0, 0, 50, true)
                .log(now);
        trace.http3()
                .frameParsed(0, Http3FrameType.HEADERS)
                .header(":method", "GET")
                .header(":path", path)
                .log(now);
        now += waitMillis * MILLI;
        trace.http3()
                .frameCreated(0, Http3FrameType.HEADERS)
                .header(":status", "200")
                .log(now);
        trace.http3()
                .frameCreated(0, Http3FrameType.DATA)
                .rawPayloadLength(1000)
                .log(now);
        trace.quic()
                .packetSent(PacketType.ONE_RTT)
                .packetNumber(0)
                .rawLength(1050)
                .streamFrame(0, 0, 1010, true)
                .log(now);
        trace.quic()
                .packetReceived(PacketType.ONE_RTT)
                .packetNumber(1)
                .rawLength(40)
                .ackFrame()
                .ackRange(0, 0)
                .log(now + 10 * MILLI);
        return trace;
    }
}
