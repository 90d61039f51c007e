package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.management.Attribute;
import javax.management.InvalidAttributeValueException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the agent shows of itself. */
class StatsTest extends Fixture {
    @ParameterizedTest
    @EnumSource
    void theByteCountsAreThoseOfTheFiles(Codec codec) {
        Path files = directory.resolve("many");
        Path single = directory.resolve("one");
        Map<Path, QlogWriter> writers = Map.of(
                files, lossless().directory(files).compression(codec),
                single, lossless().file(single.resolve("all.sqlog" + codec.suffix())));
        writers.forEach((place, writer) -> {
            Qlog qlog = start(writer);
            writeTrace(qlog, 1, 10);
            writeTrace(qlog, 2, Traffic.LONG_TRACE);
            qlog.close();

            long json = QlogFile.list(place).stream()
                    .mapToLong(file -> QlogFile.text(file).length())
                    .sum();
            assertEquals(json, qlog.stats().bytesBeforeCompression());
            assertEquals(Checks.bytesIn(place), qlog.stats().bytesAfterCompression());
            assertEquals(QlogFile.list(place).size(), qlog.stats().filesFinished());
        });
    }

    @Test
    void theGaugesFollowWhatIsHeld() throws Exception {
        Qlog qlog = start(toDirectory());
        List<Trace> traces = openMany(qlog, 3);
        traces.forEach(trace -> logPackets(trace, 0, 100));
        Await.until("the pages hold the events", () -> qlog.stats().pageUsedBytes() >= 300 * 64);
        QlogStats holding = qlog.stats();
        traces.forEach(Trace::close);
        flush(qlog);

        assertEquals(List.of(3L, 0L), List.of(holding.tracesOpen(), holding.eventsWritten()));
        assertWithin(3 << 20, 4 << 20, holding.ringCapacityBytes() + holding.pageCapacityBytes(), "memory");
        QlogStats empty = qlog.stats();
        assertEquals(List.of(0L, 0L, 0L), List.of(empty.tracesOpen(), empty.ringUsedBytes(), empty.pageUsedBytes()));
    }

    @Test
    void theMBeanShowsTheCountersAndTakesALevel() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName name = new ObjectName("io.github.qlog4j:type=Writer,id=1");
        Qlog qlog = start(toDirectory().maxTraceBytes(4096));
        writeTrace(qlog, 1, 100);
        flush(qlog);
        Await.until("the MBean is there", () -> server.isRegistered(name));

        long written = fileOf(1).named("packet_sent").size();
        assertEquals(written, server.getAttribute(name, "EventsWritten"));
        assertEquals(100 - written, server.getAttribute(name, "EventsDroppedTraceSizeLimit"));
        assertEquals(0L, server.getAttribute(name, "EventsDroppedRingFull"));
        server.setAttribute(name, new Attribute("Level", " Core"));
        server.setAttribute(name, new Attribute("SampleRate", 0.25));
        assertThrows(
                InvalidAttributeValueException.class, () -> server.setAttribute(name, new Attribute("Level", "loud")));
        assertEquals(Level.CORE, qlog.level());
        assertEquals(0.25, qlog.sampleRate());
        qlog.close();
        assertFalse(server.isRegistered(name));
    }

    @ParameterizedTest
    @EnumSource
    void theListenerGetsEachFileOnceAndMayTakeIt(Codec codec, @TempDir Path shipped) {
        Qlog qlog = start(toDirectory()
                .compression(codec)
                .onFileFinished(file -> assertTrue(file.toFile()
                        .renameTo(shipped.resolve(file.getFileName()).toFile()))));
        List<Trace> traces = openMany(qlog, 4);
        traces.forEach(trace -> logPackets(trace, 0, 3));
        traces.get(0).close();
        flush(qlog);
        assertEquals(1, QlogFile.list(shipped).size());
        qlog.close();

        assertEquals(4, QlogFile.list(shipped).size());
        QlogFile.list(shipped).forEach(file -> assertPackets(3, QlogFile.read(file)));
        assertEquals(List.of(), warnings);
    }
}
