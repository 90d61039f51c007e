package io.github.qlog4j.writer.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TrafficStats;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionState;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrafficTest {
    private final AtomicLong clock = new AtomicLong();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Mode.class)
    void eventsAreCountedFromTheFirstQuestionOnInEveryMode(Mode mode) {
        Qlog qlog = writer().mode(mode).threads(2).start();
        connect(qlog);
        assertTrue(qlog.flush(Duration.ofMinutes(1)));
        TrafficStats atFirst = qlog.traffic();
        for (int count = 0; count < 50; count++) {
            connect(qlog);
        }
        qlog.close();

        TrafficStats traffic = qlog.traffic();
        assertEquals(0, atFirst.connectionsOpened() + atFirst.packetsSent());
        assertEquals(
                List.of(50L, 50L),
                List.of(traffic.connectionsOpened(), traffic.connectionsClosed(CloseCause.NO_ERROR)));
        assertEquals(
                List.of(150L, 50L, 50L),
                List.of(traffic.packetsSent(), traffic.packetsReceived(), traffic.packetsLost()));
        assertEquals(
                List.of(50 * 1600L, 50 * 40L, 50 * 100L),
                List.of(traffic.bytesSent(), traffic.bytesReceived(), traffic.bytesLost()));
        assertEquals(Duration.ofMillis(50 * 30), traffic.handshakeTimes().total());
        TrafficStats.Durations rtts = traffic.roundTripTimes();
        assertEquals(100, rtts.count());
        assertEquals(Duration.ofMillis(50 * 6010), rtts.total());
        assertEquals(
                List.of(0L, 50L, 50L),
                Stream.of(5, 10, 5000)
                        .map(millis -> rtts.countsUpTo().get(Duration.ofMillis(millis)))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, APPLICATION, NO_ERROR",
        "0, 0x100, APPLICATION, NO_ERROR",
        "0, 0, IDLE_TIMEOUT, IDLE_TIMEOUT",
        "0x178, 0, ERROR, TLS_ERROR",
        "0x0a, 0, ERROR, TRANSPORT_ERROR",
        "0x200, 0, ERROR, TRANSPORT_ERROR",
        "0, 0x10c, APPLICATION, APPLICATION_ERROR",
        "0, 0, STATELESS_RESET, OTHER_ERROR"
    })
    void aCloseHasOneCause(long transport, long application, CloseTrigger trigger, CloseCause expected) {
        Qlog qlog = writer().start();
        qlog.traffic();
        qlog.openTrace(null, VantagePoint.SERVER)
                .quic()
                .connectionClosed()
                .connectionError(transport)
                .applicationError(application)
                .trigger(trigger)
                .log();
        qlog.close();

        for (CloseCause cause : CloseCause.values()) {
            assertEquals(cause == expected ? 1 : 0, qlog.traffic().connectionsClosed(cause), cause::name);
        }
    }

    @Test
    void aLostPacketThatIsForgottenCountsAsAnAverageOne() {
        Qlog qlog = writer().mode(Mode.ON_ERROR).start();
        qlog.traffic();
        QuicEvents quic = qlog.openTrace(null, VantagePoint.SERVER).quic();
        for (int number = 0; number < 100_000; number++) {
            quic.packetSent(PacketType.ONE_RTT)
                    .packetNumber(number)
                    .rawLength(number % 2 == 0 ? 100 : 1100)
                    .log();
        }
        quic.packetLost(PacketType.ONE_RTT).packetNumber(0).log();
        quic.packetLost(PacketType.ONE_RTT).packetNumber(99_999).log();
        qlog.close();

        assertEquals(600 + 1100, qlog.traffic().bytesLost());
    }

    @Test
    void overJmxOnlyReadingATotalStartsTheCounting() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName name = new ObjectName("io.github.qlog4j:type=Traffic,id=1");
        try (Qlog qlog = writer().start()) {
            Await.until("the MBean", () -> server.isRegistered(name));
            String[] all = Arrays.stream(server.getMBeanInfo(name).getAttributes())
                    .map(MBeanAttributeInfo::getName)
                    .toArray(String[]::new);
            for (long expected : List.of(0L, 1L)) {
                connect(qlog);
                assertTrue(qlog.flush(Duration.ofMinutes(1)));

                assertEquals(expected * 1600, server.getAttribute(name, "BytesSent"));
                assertEquals(expected, server.getAttribute(name, "ConnectionsClosedNoError"));
                assertEquals(expected * 30_000, server.getAttribute(name, "HandshakeTotalMicros"));
            }
            assertEquals(18, server.getAttributes(name, all).size());
        }
        assertFalse(server.isRegistered(name));
    }

    private QlogWriter writer() {
        return QlogWriter.builder()
                .directory(directory)
                .overflow(Overflow.BLOCK)
                .clocks(clock::get, InstantSource.system());
    }

    private void connect(Qlog qlog) {
        try (Trace trace = qlog.openTrace(null, VantagePoint.SERVER)) {
            QuicEvents quic = trace.quic();
            quic.connectionStarted().log();
            quic.packetSent(PacketType.HANDSHAKE).packetNumber(0).rawLength(100).log();
            quic.packetSent(PacketType.ONE_RTT).packetNumber(0).rawLength(300).log();
            quic.packetSent(PacketType.ONE_RTT).packetNumber(1).rawLength(1200).log();
            quic.packetReceived(PacketType.ONE_RTT).rawLength(40).log();
            quic.packetLost(PacketType.HANDSHAKE).packetNumber(0).log();
            clock.addAndGet(30_000_000);
            quic.connectionStateUpdated(ConnectionState.HANDSHAKE_COMPLETE).log();
            quic.connectionStateUpdated(ConnectionState.HANDSHAKE_CONFIRMED).log();
            quic.recoveryMetricsUpdated().latestRttNanos(10_000_000).log();
            quic.recoveryMetricsUpdated().latestRttNanos(6_000_000_000L).log();
            quic.recoveryMetricsUpdated().latestRttNanos(Long.MAX_VALUE).log();
            quic.recoveryMetricsUpdated().smoothedRttNanos(7).log();
            quic.connectionClosed().log();
        }
    }
}
