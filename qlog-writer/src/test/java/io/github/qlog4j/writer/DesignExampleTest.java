package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DesignExampleTest implements CheckedOutside {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void theExampleGivesTheSameValuesInEachSchema(Schema schema) {
        write(QlogWriter.builder().directory(directory).schema(schema), 1);

        assertEquals(List.of(directory.resolve("8a1f_server.sqlog")), QlogFile.list(directory));
        QlogFile file = QlogFile.only(directory);
        String length = schema == Schema.DRAFT_13 ? "'raw':{'length':1200,'payload_length':1200}" : "'length':1200";
        assertEquals(
                List.of(
                        json("{'header':{'packet_type':'1RTT','packet_number':42},'raw':{'length':1252},'frames':"
                                + "[{'frame_type':'stream','stream_id':4,'offset':0,'fin':false," + length + "}]}"),
                        json("{'smoothed_rtt':12.5,'congestion_window':14720}"),
                        json("{'reason':'done'}")),
                file.events().stream().map(event -> event.get("data")).toList());
    }

    @Test
    void shortAndLongTracesPassTheCheckerInEveryForm() {
        for (Codec codec : Codec.values()) {
            for (Format format : Format.values()) {
                for (Schema schema : Schema.values()) {
                    QlogWriter writer = QlogWriter.builder()
                            .compression(codec)
                            .format(format)
                            .schema(schema);
                    writer.overflow(Overflow.BLOCK).directory(directory);
                    write(writer, 1);
                    write(writer, schema == Schema.V0_3 ? 2000 : 2);
                }
            }
        }

        assertEquals(48, QlogFile.list(directory).size());
        long events = QlogFile.list(directory).stream()
                .mapToLong(file -> QlogFile.read(file).events().size())
                .sum();
        assertEquals(8 * (3 * 3 + 4001 + 2 * 5), events);
        keepForChecker(directory);
    }

    private static void write(QlogWriter writer, int packets) {
        try (Qlog qlog = writer.start();
                Trace trace = qlog.openTrace(new byte[] {(byte) 0x8a, 0x1f}, VantagePoint.SERVER)) {
            for (int i = 0; i < packets; i++) {
                trace.quic()
                        .packetSent(PacketType.ONE_RTT)
                        .packetNumber(42 + i)
                        .rawLength(1252)
                        .streamFrame(4, 1200L * i, 1200, false)
                        .log();
                trace.quic()
                        .recoveryMetricsUpdated()
                        .smoothedRttNanos(12_500_000)
                        .congestionWindow(14_720)
                        .log();
            }
            trace.quic().connectionClosed().reason("done").log();
        }
    }
}
