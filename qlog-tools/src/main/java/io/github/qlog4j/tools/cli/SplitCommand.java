package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.TerminalEscapes;
import io.github.qlog4j.tools.output.Extension;
import io.github.qlog4j.tools.output.Splitter;
import io.github.qlog4j.tools.schema.Conversion;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "split", description = "Writes one file for each group_id and trace, and prints their names.")
@SuppressWarnings("NullAway.Init")
final class SplitCommand extends Rewriting {
    @Parameters(paramLabel = "IN", description = "A QLOGFILE, or any file with several traces.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            description = "Where the files go. It is created if missing, and nothing in it is replaced.")
    private Path directory;

    @Option(
            names = "--extension",
            paramLabel = "EXT",
            defaultValue = ".sqlog",
            description = "The format and codec, such as .qlog or .sqlog.zst. Default: ${DEFAULT-VALUE}.")
    private Extension extension;

    SplitCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        InputFile in = InputFile.named(input, journals);
        Tally tally = new Tally(in.name());
        List<Path> written = new ArrayList<>();
        console.progress.start(1);
        try (QlogReader reader = in.open(console)) {
            if (Files.notExists(directory)) {
                Files.createDirectories(directory);
            } else if (!Files.isDirectory(directory)) {
                throw new IOException(directory + ": is not a directory");
            }
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                if (!in.reportsError(trace, console)) {
                    written.addAll(split(reader, trace, tally));
                }
            }
        }
        console.progress.stop();
        report(tally);
        Writer out = console.text();
        for (Path file : written) {
            out.write(TerminalEscapes.shown(file.toString()) + "\n");
        }
        out.flush();
    }

    private List<Path> split(QlogReader reader, QlogTrace trace, Tally tally) throws IOException {
        Conversion conversion = convert(trace, tally);
        try (Splitter splitter = new Splitter(conversion, directory)) {
            for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                splitter.add(convert(conversion, event, tally));
            }
            return splitter.finish(extension, schemaFor(trace));
        }
    }
}
