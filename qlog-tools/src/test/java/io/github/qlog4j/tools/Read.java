package io.github.qlog4j.tools;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** All that the reader gives for one input. */
record Read(List<QlogTrace> traces, List<List<QlogEvent>> byTrace, List<QlogWarning> warnings) {
    static Read of(String text) throws IOException {
        return of(Samples.bytes(text));
    }

    static Read of(byte[] bytes) throws IOException {
        return of(new ByteArrayInputStream(bytes));
    }

    static Read of(InputStream in) throws IOException {
        return of(warnings -> QlogReader.open(in, "sample", warnings));
    }

    static Read of(Path fileOrDirectory) throws IOException {
        return of(warnings -> QlogReader.open(fileOrDirectory, warnings));
    }

    private interface Opening {
        QlogReader open(Consumer<QlogWarning> warnings) throws IOException;
    }

    private static Read of(Opening opening) throws IOException {
        Read read = new Read(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        try (QlogReader reader = opening.open(read.warnings::add)) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                List<QlogEvent> events = new ArrayList<>();
                for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                    events.add(event);
                }
                read.traces.add(trace);
                read.byTrace.add(events);
            }
        }
        return read;
    }

    List<QlogEvent> events() {
        return byTrace.stream().flatMap(List::stream).toList();
    }

    List<Double> times() {
        return events().stream().map(event -> event.time().doubleValue()).toList();
    }

    /** Everything about the events but where they stand. */
    List<Object> content() {
        return events().stream()
                .<Object>map(event -> List.of(event.time().doubleValue(), event.name(), event.groupId(), event.data()))
                .toList();
    }
}
