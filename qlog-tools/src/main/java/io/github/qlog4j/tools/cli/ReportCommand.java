package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.output.WholeFile;
import io.github.qlog4j.tools.report.Page;
import io.github.qlog4j.tools.report.Timeline;
import io.github.qlog4j.tools.schema.EventNames;
import io.github.qlog4j.tools.stats.Connection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes one HTML page with charts of a trace.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand extends InputCommand {
    private static final int MAX_CONNECTIONS = 20;
    private static final int MAX_NOTES = 5;

    private final List<Timeline> timelines = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean leftOut;

    @Parameters(paramLabel = "IN", description = "A file, or a directory with segments.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.html",
            required = true,
            description = "The page.")
    private Path output;

    @Option(
            names = {"-g", "--group"},
            paramLabel = "ID",
            description = "Show only the connection with this group_id.")
    private @Nullable String group;

    ReportCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        // So that a slip cannot put a page in the place of a trace.
        if (!output.toString().matches("(?is).*\\.html?")) {
            throw badUsage("--output must end in .html, but is " + output);
        }
        InputFile file = oneInput(input).choosing(group == null ? List.of() : List.of(group), null);
        Consumer<QlogWarning> warnings = file.warnings(console).andThen(warning -> {
            if (notes.size() < MAX_NOTES) {
                notes.add((warning.line() == 0 ? "A segment " : "Line " + warning.line() + ": ") + warning.message());
            }
        });
        console.progress.start(1);
        try (WholeFile page = new WholeFile(output, List.of(input));
                QlogReader reader = file.open(console, warnings)) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                read(file, reader, trace);
                // In segments each trace is one connection, so the rest would be decoded for nothing.
                if (leftOut && file.segments() != null) {
                    break;
                }
            }
            if (timelines.isEmpty()) {
                throw new IOException(
                        file.name() + ": has no events" + (group == null ? "" : " with the group_id " + group));
            }
            if (leftOut) {
                String note = "Only the first " + MAX_CONNECTIONS + " connections are shown; --group picks another.";
                notes.add(note);
                console.warn(note);
            }
            Page.write(file.stem(), timelines, notes, page.stream());
            page.commit();
        }
    }

    private void read(InputFile file, QlogReader reader, QlogTrace trace) throws IOException {
        Map<String, Timeline> groups = new HashMap<>();
        for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
            console.progress.eventDone();
            String id = file.idOf(event.groupId());
            Timeline timeline = groups.get(id);
            if (timeline == null && (group == null || group.equalsIgnoreCase(id))) {
                if (timelines.size() == MAX_CONNECTIONS) {
                    leftOut = true;
                } else {
                    timeline = new Timeline(new Connection(file.stem(), id, trace));
                    groups.put(id, timeline);
                    timelines.add(timeline);
                }
            }
            if (timeline != null) {
                timeline.add(EventNames.newest(event.name()), event);
            }
        }
    }
}
