package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.TerminalEscapes;
import io.github.qlog4j.tools.schema.SchemaChecker;
import io.github.qlog4j.tools.source.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Checks files against their schema. Custom data is a note, not an error.")
final class ValidateCommand extends InputCommand {
    @Parameters(paramLabel = "IN", arity = "1..*", description = "Files or directories.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only the errors.")
    private boolean quiet;

    ValidateCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        List<InputFile> files = inputs(paths);
        console.progress.start(files.size());
        for (InputFile file : files) {
            FileFindings tally = new FileFindings(file.name());
            boolean whole = check(file, tally);
            List<String> lines = new ArrayList<>();
            tally.errors().forEach(error -> lines.add("error: " + error));
            if (!quiet) {
                tally.notes().forEach(note -> lines.add("note: " + note));
            }
            if (!quiet && whole) {
                lines.add(file.name() + ": " + (tally.errorCount() == 0 ? "valid" : "not valid") + "; events: "
                        + tally.events() + ", errors: " + tally.errorCount() + ", notes: " + tally.noteCount());
            }
            if (tally.errorCount() > 0) {
                fail();
            }
            console.progress.fileDone();
            console.progress.interrupt(() -> print(lines));
        }
    }

    private void print(List<String> lines) {
        Writer out = console.text();
        try {
            for (String line : lines) {
                out.write(TerminalEscapes.shown(line) + "\n");
            }
            out.flush();
        } catch (Console.ClosedPipe readerLeft) {
            // The exit code must still speak for all files.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean check(InputFile file, FileFindings tally) {
        try (QlogReader reader = file.open(console.in, tally::unreadable)) {
            boolean hasTrace = false;
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                hasTrace = true;
                tally.atHeader();
                SchemaChecker checker = new SchemaChecker(trace, tally);
                for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                    tally.at(event);
                    checker.check(event);
                    console.progress.eventDone();
                }
            }
            if (!hasTrace && file.segments() == null) {
                tally.error("traces", "must have at least one item");
            }
            return true;
        } catch (IOException e) {
            cannotRead(file, e);
            return false;
        }
    }
}
