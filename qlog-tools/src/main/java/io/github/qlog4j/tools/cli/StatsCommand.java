package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.cause.DiagnosisObserver;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Condition;
import io.github.qlog4j.tools.stats.ConnectionFigures;
import io.github.qlog4j.tools.stats.EventCollector;
import io.github.qlog4j.tools.stats.StatsPrinter;
import io.github.qlog4j.tools.stats.Totals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
        List<ConnectionFigures> rows = new ArrayList<>(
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

    private void print(List<ConnectionFigures> rows, List<Column> asked) throws IOException {
        Writer out = console.text();
        if (json) {
            StatsPrinter.json(rows, out);
        } else if (csv) {
            StatsPrinter.csv(rows, out);
        } else if (!rows.isEmpty() || !hasFailed()) {
            StatsPrinter.table(rows, asked, out);
        }
        out.flush();
    }

    private List<ConnectionFigures> read(InputFile file) {
        List<ConnectionFigures> rows = new ArrayList<>();
        List<Totals> ofTrace = new ArrayList<>();
        try (QlogReader reader = console.open(file)) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                if (!console.reportsError(file, trace)) {
                    EventCollector.feed(reader, trace, starter(file, trace, ofTrace), console.progress::eventDone);
                    moveWanted(file, ofTrace, rows);
                }
            }
        } catch (IOException e) {
            cannotRead(file, e);
            moveWanted(file, ofTrace, rows);
        }
        console.progress.fileDone();
        return rows;
    }

    private static Function<String, @Nullable EventCollector> starter(
            InputFile file, QlogTrace trace, List<Totals> started) {
        String name = file.name();
        return group -> {
            Totals totals = new Totals(name, file.idOf(group), trace, DiagnosisObserver.NONE);
            started.add(totals);
            return totals;
        };
    }

    /** Segments can have millions of connections, so rows that will not be printed are let go early. */
    private void moveWanted(InputFile file, List<Totals> from, List<ConnectionFigures> rows) {
        for (Totals totals : from) {
            ConnectionFigures row = totals.finish();
            console.warnOfDoubts(file, row);
            if (conditions.stream().allMatch(condition -> condition.test(row))) {
                rows.add(row);
            }
        }
        from.clear();
        if (rows.size() / 2 > limit) {
            if (sort != null) {
                rows.sort(sort.order(reverse));
            }
            rows.subList(limit, rows.size()).clear();
        }
    }
}
