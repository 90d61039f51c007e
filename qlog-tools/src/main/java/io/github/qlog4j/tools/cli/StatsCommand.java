package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.schema.EventNames;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Condition;
import io.github.qlog4j.tools.stats.Connection;
import io.github.qlog4j.tools.stats.Layout;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stats",
        description = {
            "Prints one row for each connection.",
            "The ten worst: qlog stats DIR --sort loss_rate --limit 10"
        })
final class StatsCommand extends InputCommand {
    @Parameters(paramLabel = "IN", arity = "1..*", description = "Files or directories.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-s", "--sort"},
            paramLabel = "COLUMN",
            description = "Sort, numbers from the largest: ${COMPLETION-CANDIDATES}.")
    private @Nullable Column sort;

    @Option(
            names = {"-r", "--reverse"},
            description = "Sort the other way.")
    private boolean reverse;

    @Option(
            names = {"-w", "--where"},
            paramLabel = "CONDITION",
            description = "Keep rows such as 'loss_rate>1%%' or 'close_reason~timeout'. Repeat it for 'and'.")
    private List<Condition> conditions = new ArrayList<>();

    @Option(
            names = {"-l", "--limit"},
            paramLabel = "N",
            description = "Print at most N rows.")
    private int limit = Integer.MAX_VALUE;

    @Option(names = "--json", description = "Print every column as a JSON array.")
    private boolean json;

    @Option(names = "--csv", description = "Print every column as CSV.")
    private boolean csv;

    StatsCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        checkOptions();
        List<InputFile> files = inputs(paths);
        console.progress.start(files.size());
        List<Connection> rows = new ArrayList<>(
                files.parallelStream().flatMap(file -> read(file).stream()).toList());
        console.progress.stop();
        List<Column> asked = new ArrayList<>();
        conditions.forEach(condition -> asked.add(condition.column()));
        if (sort != null) {
            rows.sort(sort.order(reverse));
            asked.add(sort);
        }
        print(rows.subList(0, Math.min(limit, rows.size())), asked);
    }

    private void checkOptions() {
        if (json && csv) {
            throw badUsage("give either --json or --csv");
        }
        if (limit < 0) {
            throw badUsage("--limit cannot be negative");
        }
        if (reverse && sort == null) {
            throw badUsage("--reverse needs --sort");
        }
    }

    private void print(List<Connection> rows, List<Column> asked) throws IOException {
        Writer out = console.text();
        if (json) {
            Layout.json(rows, out);
        } else if (csv) {
            Layout.csv(rows, out);
        } else if (!rows.isEmpty() || !hasFailed()) {
            Layout.table(rows, asked, out);
        }
        out.flush();
    }

    private List<Connection> read(InputFile file) {
        List<Connection> rows = new ArrayList<>();
        List<Connection> ofTrace = new ArrayList<>();
        try (QlogReader reader = file.open(console)) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                if (!file.reportsError(trace, console)) {
                    read(file, reader, trace, ofTrace);
                    moveWanted(ofTrace, rows);
                }
            }
        } catch (IOException e) {
            cannotRead(file, e);
            moveWanted(ofTrace, rows);
        }
        console.progress.fileDone();
        return rows;
    }

    /** Segments can have millions of connections, so rows that will not be printed are let go early. */
    private void moveWanted(List<Connection> from, List<Connection> rows) {
        from.stream()
                .filter(row -> conditions.stream().allMatch(condition -> condition.test(row)))
                .forEach(rows::add);
        from.clear();
        if (rows.size() / 2 > limit) {
            if (sort != null) {
                rows.sort(sort.order(reverse));
            }
            rows.subList(limit, rows.size()).clear();
        }
    }

    private void read(InputFile file, QlogReader reader, QlogTrace trace, List<Connection> rows) throws IOException {
        Map<String, Connection> groups = new HashMap<>();
        for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
            Connection connection = groups.get(event.groupId());
            if (connection == null) {
                connection = new Connection(file.name(), file.idOf(event.groupId()), trace);
                groups.put(event.groupId(), connection);
                rows.add(connection);
            }
            connection.add(EventNames.newest(event.name()), event);
            console.progress.eventDone();
        }
        if (groups.isEmpty()) {
            String group = Values.text(Values.at(trace.fields(), "common_fields", "group_id"));
            rows.add(new Connection(file.name(), file.idOf(group), trace));
        }
    }
}
