package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.output.WholeFile;
import io.github.qlog4j.tools.overview.Survey;
import io.github.qlog4j.tools.overview.WorstConnections;
import io.github.qlog4j.tools.report.Page;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.stats.EventCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes one HTML page that explains a connection, or the worst of many.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand extends InputCommand {
    private static final Pattern NAMED_BY_ID = Pattern.compile("[0-9a-f]{8,}(-\\d+)?_[a-z]+\\..*");

    @Parameters(paramLabel = "IN", description = "A file or a directory.")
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

    private boolean hasLeftOut;

    ReportCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        // So that a slip cannot put a page in the place of a trace.
        if (!output.toString().matches("(?is).*\\.html?")) {
            throw badUsage("--output must end in .html, but is " + output);
        }
        List<InputFile> files = inputs(List.of(input));
        try (WholeFile file = new WholeFile(output, List.of(input))) {
            Page page = newPage();
            boolean isWhole = (group != null || !Files.isDirectory(input)) && addFirstConnections(page, files);
            if (!isWhole && group == null && canBeReadAgain()) {
                page = listOfWorst(files);
            } else if (!isWhole) {
                String note = "Only the first " + WorstConnections.MAX_REPORTS
                        + " connections are shown; --group picks another.";
                page.addNote(note);
                console.warn(note);
            }
            if (page.reports().stream().allMatch(report -> report.connection().isEmpty())) {
                throw new IOException((input.toString().equals("-") ? "standard input" : input) + ": has no events"
                        + (group == null ? "" : " with the group_id " + group));
            }
            page.write(file.stream());
            file.commit();
        }
    }

    private Page newPage() {
        InputFile whole = new InputFile(input, false, null, null);
        return new Page(Files.isDirectory(input) ? whole.shortName() : whole.stem());
    }

    private boolean canBeReadAgain() {
        return !input.toString().equals("-") && (Files.isRegularFile(input) || Files.isDirectory(input));
    }

    /** In one pass. Says whether the page has all the connections that are wanted. */
    private boolean addFirstConnections(Page page, List<InputFile> all) throws IOException {
        List<InputFile> files = mayHaveGroup(all);
        console.progress.start(files.size());
        try {
            for (InputFile file : files) {
                try {
                    addConnectionsOf(page, file.choosing(group == null ? List.of() : List.of(group), null));
                } catch (IOException e) {
                    if (!file.found()) {
                        throw e;
                    }
                    cannotRead(file, e);
                }
                console.progress.fileDone();
            }
            return !hasLeftOut;
        } catch (TooManyConnections e) {
            return false;
        }
    }

    /** Where a file is named after the group, those that are named after another ID need not be read. */
    private List<InputFile> mayHaveGroup(List<InputFile> files) {
        Pattern name = Pattern.compile("(?is)" + Pattern.quote(String.valueOf(group)) + "[-_.].*");
        Predicate<InputFile> isNamed = file -> name.matcher(file.shortName()).matches();
        return group != null && files.stream().anyMatch(isNamed)
                ? files.stream()
                        .filter(isNamed.or(file -> file.segments() != null
                                || !NAMED_BY_ID.matcher(file.shortName()).matches()))
                        .toList()
                : files;
    }

    private void addConnectionsOf(Page page, InputFile file) throws IOException {
        int before = page.reports().size();
        try (QlogReader reader = file.open(console.in, console.warningsOf(file).andThen(page::addProblem))) {
            for (QlogTrace next; (next = reader.nextTrace()) != null; ) {
                QlogTrace trace = next;
                if (!console.reportsError(file, trace)) {
                    EventCollector.feed(
                            reader,
                            trace,
                            id -> startReport(page, file, trace, file.idOf(id)),
                            console.progress::eventDone);
                }
            }
        }
        page.reports().stream().skip(before).forEach(report -> console.warnOfDoubts(file, report.connection()));
    }

    private @Nullable EventCollector startReport(Page page, InputFile file, QlogTrace trace, String id) {
        if (group != null && !group.equalsIgnoreCase(id)) {
            return null;
        } else if (page.reports().size() < WorstConnections.MAX_REPORTS) {
            return page.addReport(file.stem(), id, trace);
        } else if (group == null && canBeReadAgain()) {
            throw new TooManyConnections();
        }
        hasLeftOut = true;
        return null;
    }

    private Page listOfWorst(List<InputFile> files) {
        Page page = newPage();
        WorstConnections worst = new WorstConnections();
        Queue<String> problems = new ConcurrentLinkedQueue<>();
        console.progress.start(files.size());
        files.parallelStream().forEach(file -> {
            try (QlogReader reader = console.open(file)) {
                Survey.read(
                        file,
                        file.shortName(),
                        reader,
                        found -> {
                            console.warnOfDoubts(file, found.connection());
                            worst.add(found);
                        },
                        console.progress::eventDone);
            } catch (IOException e) {
                cannotRead(file, e);
                if (!file.mayBeSkipped(e)) {
                    problems.add(file.shortName() + " could not be read to its end.");
                }
            }
            console.progress.fileDone();
        });
        problems.forEach(page::addProblem);
        worst.fill(page, console.progress::eventDone);
        return page;
    }

    /** Ends the first pass, whose page would not have the worst connections. */
    private static final class TooManyConnections extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
