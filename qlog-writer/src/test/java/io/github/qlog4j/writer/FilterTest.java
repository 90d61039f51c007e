package io.github.qlog4j.writer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.TimerEvent;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
    private static final CustomEventType MINE =
            Extension.register("urn:example:filter-test").event("mine:Thing", Importance.BASE);

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EXTRA|*|packet_sent recovery_metrics_updated connection_closed timer_updated Thing marker",
                "BASE|*|packet_sent recovery_metrics_updated connection_closed Thing",
                "CORE|*|packet_sent recovery_metrics_updated",
                "EXTRA|quic:packet_*, recovery:metrics_updated|packet_sent recovery_metrics_updated",
                "EXTRA|-RECOVERY:* -mine:thing|packet_sent connection_closed marker",
                "EXTRA|loss_timer_updated,mine:*|timer_updated Thing",
                "BASE|quic:*,-transport:packet_sent|recovery_metrics_updated connection_closed"
            })
    void filteredEventsCostNoClockReadAndAreNotCounted(Level level, String events, String expected) {
        AtomicLong reads = new AtomicLong();
        QlogWriter writer =
                QlogWriter.builder().schema(Schema.DRAFT_13).level(level).events(events);
        Written written =
                Written.by(writer.clocks(reads::incrementAndGet, InstantSource.system()), directory, trace -> {
                    reads.set(0);
                    assertEquals(expected.contains("packet_sent"), trace.isEnabled(EventType.QUIC_PACKET_SENT));
                    assertEquals(expected.contains("Thing"), trace.isEnabled(MINE));
                    trace.quic().packetSent(PacketType.ONE_RTT).log();
                    trace.quic().recoveryMetricsUpdated().log();
                    trace.quic().connectionClosed().log();
                    trace.quic().timerUpdated(TimerEvent.SET).log();
                    trace.custom(MINE).log();
                    trace.simulation().marker().log();
                });

        List<String> names = List.of(expected.split(" ", -1));
        assertEquals(
                names,
                written.names().stream()
                        .map(name -> name.replaceFirst(".*:", ""))
                        .toList());
        assertEquals(names.size(), reads.get());
        assertEquals(names.size(), written.stats().eventsOffered());
    }

    @ParameterizedTest
    @ValueSource(strings = {"quic:packet_snet", "paket_sent", "(quic)"})
    void aNameThatMatchesNoEventIsRefused(String name) {
        var refusal = assertThrows(
                IllegalArgumentException.class, () -> QlogWriter.builder().events("quic:*," + name));

        assertTrue(refusal.getMessage().contains('"' + name + "\" matches no event"), refusal.getMessage());
    }
}
