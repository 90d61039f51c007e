package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.StandardEvents;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the events of one connection, in the order of the file. */
public interface EventCollector {
    /** Comes first for each event, before anything in it is changed. */
    default void addAsWritten(QlogEvent event) {}

    /** Takes an event that has passed {@link StandardEvents}, with its name in the newest draft. */
    void add(String name, QlogEvent event);

    /**
     * Hands each event of the reader's current trace to the collector of its connection.
     *
     * @param start gives the collector for a group_id, or null to leave the connection out. A trace without events
     *     gets one too
     */
    static void feed(
            QlogReader reader, QlogTrace trace, Function<String, @Nullable EventCollector> start, Runnable onEvent)
            throws IOException {
        StandardEvents standard = new StandardEvents(trace);
        Map<String, EventCollector> groups = new HashMap<>();
        boolean isEmpty = true;
        for (QlogEvent event; (event = reader.nextEvent()) != null; isEmpty = false) {
            EventCollector collector = groups.computeIfAbsent(event.groupId(), start);
            if (collector != null) {
                collector.addAsWritten(event);
                collector.add(standard.standardize(event), event);
            }
            onEvent.run();
        }
        if (isEmpty) {
            groups.computeIfAbsent(JsonValues.text(JsonValues.at(trace.fields(), "common_fields", "group_id")), start);
        }
    }
}
