package io.github.qlog4j.kwik.connection;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import tech.kwik.core.frame.QuicFrame;
import tech.kwik.core.impl.Version;
import tech.kwik.core.packet.QuicPacket;
import tech.kwik.core.packet.ShortHeaderPacket;

/** One connection's log, fed with Kwik's own packet classes and written by the real writer. */
final class Recorded implements AutoCloseable {
    static final Version V1 = Version.QUIC_version_1;

    final Qlog qlog;
    final Trace trace;
    final ConnectionLog log;
    private final Path directory;

    Recorded(Path directory) {
        this.directory = directory;
        qlog = QlogWriter.builder().directory(directory).schema(Schema.DRAFT_13).start();
        trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER);
        log = new ConnectionLog(trace);
    }

    /** A packet as it is once sent: numbered, and with a size. */
    static QuicPacket packet(QuicFrame... frames) {
        QuicPacket packet = new ShortHeaderPacket(V1) {
            @Override
            public int getSize() {
                return 1200;
            }
        };
        packet.setPacketNumber(7);
        packet.addFrames(List.of(frames));
        return packet;
    }

    /** The file, which must be finished although the agent is still open. */
    QlogFile file() {
        assertTrue(qlog.flush(Duration.ofMinutes(1)));
        assertTrue(QlogFile.list(directory).get(0).toString().endsWith(".sqlog"));
        return QlogFile.only(directory);
    }

    @Override
    public void close() {
        qlog.close();
    }
}
