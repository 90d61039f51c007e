package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.tools.output.QlogOutput;
import io.github.qlog4j.tools.output.WholeFile;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Puts traces into one file, with a TraceError for each that cannot be read.")
@SuppressWarnings("NullAway.Init")
final class MergeCommand extends RewritingCommand {
    /** They wait for the first trace, which may decide the schema. */
    private final List<Map<String, Object>> errors = new ArrayList<>();

    private @Nullable QlogOutput out;

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Files or directories.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "Ends in .qlog, and then .gz, .br or .zst or not.")
    private Path output;

    private interface Writing {
        void run() throws IOException;
    }

    MergeCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        FileExtension extension = extensionOf(output);
        if (extension.format() != Format.JSON) {
            throw badUsage("only a contained file holds several traces, so OUT must be a .qlog");
        }
        List<InputFile> inputs = inputs(paths);
        console.progress.start(inputs.size());
        try (WholeFile file =
                new WholeFile(output, inputs.stream().map(InputFile::path).toList())) {
            for (InputFile input : inputs) {
                add(inWantedSchema(input, List.of()), file, extension);
                console.progress.fileDone();
            }
            try (QlogOutput merged = out) {
                if (merged == null) {
                    throw new IOException("none of the inputs holds a trace");
                }
                writeErrors(merged);
                merged.commit();
            }
        }
    }

    private void add(InputFile input, WholeFile file, FileExtension extension) {
        FileFindings tally = new FileFindings(input.name());
        try (QlogReader reader = console.open(input)) {
            for (QlogTrace next; (next = reader.nextTrace()) != null; ) {
                QlogTrace trace = next;
                Conversion conversion = convert(trace, tally);
                write(() -> begin(trace, conversion, file, extension));
                for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                    Map<String, Object> converted = convert(conversion, event, tally);
                    write(() -> Objects.requireNonNull(out).event(converted));
                }
            }
        } catch (IOException e) {
            if (input.mayBeSkipped(e)) {
                cannotRead(input, e);
            } else {
                console.warn(input.describe(e));
                Map<String, Object> error = new LinkedHashMap<>();
                if (hidesFileNames()) {
                    error.put("error_description", "an input could not be read");
                } else {
                    error.put("error_description", input.describe(e));
                    error.put("uri", input.name());
                }
                errors.add(error);
            }
        }
        report(tally);
    }

    private void begin(QlogTrace trace, Conversion conversion, WholeFile file, FileExtension extension)
            throws IOException {
        if (out == null) {
            out = new QlogOutput(file, extension, schemaFor(trace), Map.of());
        }
        writeErrors(out);
        Map<String, Object> fields = conversion.traceFields();
        // What a file said of itself now describes only its traces.
        conversion.fileFields().forEach(fields::putIfAbsent);
        out.trace(fields);
    }

    private void writeErrors(QlogOutput merged) throws IOException {
        for (Map<String, Object> error : errors) {
            merged.trace(error);
        }
        errors.clear();
    }

    /** A failure of the output ends the command, and must not pass for one of an input. */
    private static void write(Writing writing) {
        try {
            writing.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
