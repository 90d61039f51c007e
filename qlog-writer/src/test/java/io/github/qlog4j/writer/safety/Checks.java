package io.github.qlog4j.writer.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.testing.QlogFile;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Assertions on counters, and on files of {@link Traffic}. */
final class Checks {
    static final String DROPPED = "dropped_events";
    static final String SKIPPED = "skipped_events";

    private Checks() {}

    /** Each of so many events is counted just once. */
    static void assertBalanced(long logged, QlogStats stats) {
        assertEquals(logged, stats.eventsOffered(), stats::toString);
        assertEquals(logged, stats.eventsWritten() + stats.eventsDropped() + stats.eventsDiscarded(), stats::toString);
    }

    /** The file has all of so many packets in order, and tells of no gap. */
    static void assertPackets(int logged, QlogFile file) {
        assertEquals(0, assertGapsMarked(logged, file));
    }

    /** Each packet is in its place or counted by a warning just there. Returns how many are missing. */
    static long assertGapsMarked(int logged, QlogFile file) {
        long next = 0;
        for (JsonObject event : file.events()) {
            if (event.has(DROPPED) || event.has(SKIPPED)) {
                assertTrue(nameOf(event).endsWith(":warning"), event::toString);
                next += event.get(event.has(DROPPED) ? DROPPED : SKIPPED).getAsLong();
            } else if (nameOf(event).endsWith(":packet_sent")) {
                assertEquals(next++, numberOf(event), event::toString);
            }
        }
        assertEquals(logged, next);
        return file.sum(DROPPED) + file.sum(SKIPPED);
    }

    static void assertWithin(long least, long most, long actual, String what) {
        assertTrue(least <= actual && actual <= most, what + ": " + actual + " is not from " + least + " to " + most);
    }

    static String nameOf(JsonObject event) {
        return event.get("name").getAsString();
    }

    static long numberOf(JsonObject packet) {
        return packet.getAsJsonObject("data")
                .getAsJsonObject("header")
                .get("packet_number")
                .getAsLong();
    }

    static List<Long> numbersOf(QlogFile file) {
        return file.named("packet_sent").stream().map(Checks::numberOf).toList();
    }

    static JsonObject lastOf(QlogFile file) {
        return file.events().get(file.events().size() - 1);
    }

    /** The events of one trace in a file of many. */
    static QlogFile groupOf(int id, QlogFile file) {
        String group = HexFormat.of().toHexDigits(id);
        List<JsonObject> events = file.events().stream()
                .filter(event -> event.has("group_id")
                        && event.get("group_id").getAsString().equals(group))
                .toList();
        return new QlogFile(file.header(), file.trace(), events);
    }

    static List<String> namesIn(Path directory) {
        return QlogFile.list(directory).stream()
                .map(file -> file.getFileName().toString())
                .toList();
    }

    static long bytesIn(Path directory) {
        return QlogFile.list(directory).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
