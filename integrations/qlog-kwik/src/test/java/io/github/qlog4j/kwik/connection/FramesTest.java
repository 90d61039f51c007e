package io.github.qlog4j.kwik.connection;

import static io.github.qlog4j.kwik.connection.Recorded.V1;
import static io.github.qlog4j.kwik.connection.Recorded.packet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import com.sun.management.ThreadMXBean;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.kwik.core.frame.AckFrame;
import tech.kwik.core.frame.ConnectionCloseFrame;
import tech.kwik.core.frame.CryptoFrame;
import tech.kwik.core.frame.DataBlockedFrame;
import tech.kwik.core.frame.DatagramFrame;
import tech.kwik.core.frame.HandshakeDoneFrame;
import tech.kwik.core.frame.MaxDataFrame;
import tech.kwik.core.frame.MaxStreamDataFrame;
import tech.kwik.core.frame.MaxStreamsFrame;
import tech.kwik.core.frame.NewConnectionIdFrame;
import tech.kwik.core.frame.NewTokenFrame;
import tech.kwik.core.frame.Padding;
import tech.kwik.core.frame.PathChallengeFrame;
import tech.kwik.core.frame.PathResponseFrame;
import tech.kwik.core.frame.PingFrame;
import tech.kwik.core.frame.Range;
import tech.kwik.core.frame.ResetStreamFrame;
import tech.kwik.core.frame.RetireConnectionIdFrame;
import tech.kwik.core.frame.StopSendingFrame;
import tech.kwik.core.frame.StreamDataBlockedFrame;
import tech.kwik.core.frame.StreamFrame;
import tech.kwik.core.frame.StreamsBlockedFrame;
import tech.kwik.core.packet.QuicPacket;
import tech.kwik.core.packet.ShortHeaderPacket;

class FramesTest {
    private static final Instant NOW = Instant.EPOCH;

    @TempDir
    Path directory;

    @Test
    void everyFrameKeepsItsValues() {
        String expected = """
                [{"frame_type":"padding","raw":{"payload_length":5}},
                 {"frame_type":"ping"},
                 {"frame_type":"ack","acked_ranges":[[2],[5,9]],"ack_delay":16},
                 {"frame_type":"reset_stream","stream_id":4,"error":"unknown","error_code":77,"final_size":900},
                 {"frame_type":"stop_sending","stream_id":8,"error":"unknown","error_code":78},
                 {"frame_type":"crypto","offset":10,"raw":{"length":3,"payload_length":3}},
                 {"frame_type":"new_token","token":{"raw":{"length":6}}},
                 {"frame_type":"stream","stream_id":12,"offset":100,"fin":true,"raw":{"length":9,"payload_length":9}},
                 {"frame_type":"max_data","maximum":1000},
                 {"frame_type":"max_stream_data","stream_id":16,"maximum":2000},
                 {"frame_type":"max_streams","stream_type":"bidirectional","maximum":30},
                 {"frame_type":"data_blocked","limit":5000000000},
                 {"frame_type":"stream_data_blocked","stream_id":20,"limit":4000},
                 {"frame_type":"streams_blocked","stream_type":"unidirectional","limit":50},
                 {"frame_type":"new_connection_id","sequence_number":3,"retire_prior_to":1,"connection_id":"0a0b"},
                 {"frame_type":"retire_connection_id","sequence_number":2},
                 {"frame_type":"path_challenge","data":"0102030405060708"},
                 {"frame_type":"path_response","data":"0807060504030201"},
                 {"frame_type":"handshake_done"},
                 {"frame_type":"datagram","raw":{"length":11}},
                 {"frame_type":"connection_close","error_space":"transport","error":"internal_error","reason":"\\"x"}]
                """;
        assertEquals(
                JsonParser.parseString(expected),
                logEveryFrame().data("packet_sent").get(0).get("frames"));
    }

    @Test
    void everyFramePassesTheChecker() {
        logEveryFrame();
        Outside.qlogCheck(directory);
    }

    @Test
    void lostPacketAndMetricsKeepTheirValuesAndUnits() {
        try (Recorded recorded = new Recorded(directory)) {
            recorded.log.emitPacketLostEvent(packet(new PingFrame()), NOW);
            recorded.log.emitRecoveryMetrics(12_000, 2400, 25, 4, 31);
            recorded.log.emitConnectionTerminatedEvent();

            QlogFile file = recorded.file();
            assertEquals(
                    JsonParser.parseString("{header:{packet_type:'1RTT',packet_number:7},frames:[{frame_type:ping}]}"),
                    file.data("packet_lost").get(0));
            assertEquals(
                    JsonParser.parseString(
                            "{congestion_window:12000,bytes_in_flight:2400,smoothed_rtt:25,rtt_variance:4,latest_rtt:31}"),
                    file.data("recovery_metrics_updated").get(0));
        }
    }

    @Test
    void packetWhoseAccessorsThrowIsNotedAndHarmsNoOther() {
        try (Recorded recorded = new Recorded(directory)) {
            recorded.log.emitPacketReceivedEvent(new ShortHeaderPacket(V1), NOW);
            recorded.log.emitPacketLostEvent(new ShortHeaderPacket(V1), NOW);
            recorded.log.emitPacketReceivedEvent(packet(new PingFrame()), NOW);
            recorded.log.emitConnectionTerminatedEvent();

            assertEquals(2, recorded.file().named("warning").size());
            assertEquals(1, recorded.file().named("packet_received").size());
        }
    }

    /** Kwik boxes packet numbers, but Java has a cached box for this small one. */
    @Test
    void adapterAllocatesNothingOfItsOwn() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<QuicPacket> sent = List.of(packet(new StreamFrame(0, new byte[9], false)));
        QuicPacket received = packet(new AckFrame(List.of(new Range(5, 9), new Range(2))));
        try (Recorded recorded = new Recorded(directory)) {
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int i = 0; i < 500; i++) {
                    recorded.log.emitPacketSentEvent(sent, NOW);
                    recorded.log.emitPacketReceivedEvent(received, NOW);
                    recorded.log.emitRecoveryMetrics(12_000, i, 25, 4, 31);
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            recorded.log.emitConnectionTerminatedEvent();

            assertEquals(0, least);
            assertTrue(recorded.file().events().size() > 1500);
        }
    }

    private QlogFile logEveryFrame() {
        QuicPacket packet = packet(
                new Padding(5),
                new PingFrame(),
                new AckFrame(V1, List.of(new Range(5, 9), new Range(2)), 16),
                new ResetStreamFrame(4, 77, 900),
                new StopSendingFrame(V1, 8, 78L),
                new CryptoFrame(V1, 10, new byte[3]),
                new NewTokenFrame(new byte[6]),
                new StreamFrame(12, 100, new byte[9], true),
                new MaxDataFrame(1000),
                new MaxStreamDataFrame(16, 2000),
                new MaxStreamsFrame(30, true),
                new DataBlockedFrame(5_000_000_000L),
                new StreamDataBlockedFrame(V1, 20, 4000),
                new StreamsBlockedFrame(V1, false, 50),
                new NewConnectionIdFrame(V1, 3, 1, new byte[] {10, 11}),
                new RetireConnectionIdFrame(V1, 2),
                new PathChallengeFrame(V1, new byte[] {1, 2, 3, 4, 5, 6, 7, 8}),
                new PathResponseFrame(V1, new byte[] {8, 7, 6, 5, 4, 3, 2, 1}),
                new HandshakeDoneFrame(V1),
                new DatagramFrame(new byte[11]),
                new ConnectionCloseFrame(V1, 1, "\"x"));
        try (Recorded recorded = new Recorded(directory)) {
            recorded.log.emitPacketSentEvent(packet, NOW);
            recorded.log.emitConnectionTerminatedEvent();
            return recorded.file();
        }
    }
}
