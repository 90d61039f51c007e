package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.cause.DiagnosisObserver;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.stats.EventCollector;
import io.github.qlog4j.tools.stats.Labels;
import io.github.qlog4j.tools.stats.Totals;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Reads an input for the rows that its connections have in a list. */
public final class Survey {
    private Survey() {}

    private record Row(Place place, Totals totals, Labels labels) implements EventCollector {
        @Override
        public void add(String name, QlogEvent event) {
            totals.add(name, event);
            labels.add(name, event);
        }

        Listed finish() {
            return new Listed(
                    totals.finish(),
                    place,
                    labels.started(),
                    labels.peer(),
                    labels.addresses(),
                    labels.paths(),
                    labels.lacksPaths());
        }
    }

    /**
     * Reads all that the reader has left.
     *
     * @param name what the rows call the input
     * @param found gets the connections of each trace when it ends, also if that is in a failure
     */
    public static void read(InputFile input, String name, QlogReader reader, Consumer<Listed> found, Runnable onEvent)
            throws IOException {
        int number = 0;
        for (QlogTrace next; (next = reader.nextTrace()) != null; number++) {
            QlogTrace trace = next;
            int key = Place.keyOf(input, number, trace);
            Deque<Row> rows = new ArrayDeque<>();
            try {
                if (!trace.isError()) {
                    EventCollector.feed(
                            reader,
                            trace,
                            group -> {
                                rows.add(new Row(
                                        new Place(input, key, group),
                                        new Totals(name, input.idOf(group), trace, DiagnosisObserver.NONE),
                                        new Labels(trace)));
                                return rows.getLast();
                            },
                            onEvent);
                }
            } finally {
                while (!rows.isEmpty()) {
                    found.accept(rows.removeFirst().finish());
                }
            }
        }
    }
}
