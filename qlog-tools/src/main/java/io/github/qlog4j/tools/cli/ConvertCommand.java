package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.tools.output.Grouping;
import io.github.qlog4j.tools.output.QlogOutput;
import io.github.qlog4j.tools.output.TemporaryFiles;
import io.github.qlog4j.tools.output.WholeFile;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes a file in another schema, format or codec.")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends RewritingCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "A file, a packet capture, or a directory with segments.")
    private Path input;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUT",
            description = "Ends in .sqlog or .qlog, and then .gz, .br or .zst or not.")
    private @Nullable Path outputArgument;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The same, as an option.")
    private @Nullable Path outputOption;

    ConvertCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        if ((outputArgument == null) == (outputOption == null)) {
            throw badUsage("give OUT once: after IN, or with -o");
        }
        Path output = outputOption == null ? Objects.requireNonNull(outputArgument) : outputOption;
        FileExtension extension = extensionOf(output);
        InputFile in = inWantedSchema(oneInput(input), List.of());
        FileFindings tally = new FileFindings(in.name());
        console.progress.start(1);
        try (WholeFile file = new WholeFile(output, List.of(input))) {
            if (extension.format() == Format.JSON) {
                try (QlogReader reader = console.open(in)) {
                    toContained(reader, file, extension, tally);
                }
            } else if (in.segments() != null || (!in.isStandardInput() && Files.isRegularFile(input))) {
                toSequence(input, in, file, extension, tally);
            } else {
                streamToSequence(in, file, extension, tally);
            }
        }
        report(tally);
    }

    private void toContained(QlogReader reader, WholeFile file, FileExtension extension, FileFindings tally)
            throws IOException {
        QlogTrace trace = reader.nextTrace();
        if (trace == null) {
            throw holdsNoTrace(tally);
        }
        Conversion conversion = convert(trace, tally);
        try (QlogOutput out = new QlogOutput(file, extension, schemaFor(trace), conversion.fileFields())) {
            while (true) {
                out.trace(conversion.traceFields());
                for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                    out.event(convert(conversion, event, tally));
                }
                trace = reader.nextTrace();
                if (trace == null) {
                    break;
                }
                conversion = convert(trace, tally);
            }
            out.commit();
        }
    }

    private void streamToSequence(InputFile in, WholeFile file, FileExtension extension, FileFindings tally)
            throws IOException {
        Path copy = TemporaryFiles.track(Files.createTempFile("qlog", ".tmp"));
        try {
            try (InputStream stream = in.isStandardInput() ? console.in : Files.newInputStream(input);
                    OutputStream out = Files.newOutputStream(copy)) {
                stream.transferTo(out);
            }
            toSequence(copy, in, file, extension, tally);
        } finally {
            TemporaryFiles.delete(copy);
        }
    }

    /** A sequence has one header, which depends on how many traces follow. So the input is read twice. */
    private void toSequence(Path source, InputFile in, WholeFile file, FileExtension extension, FileFindings tally)
            throws IOException {
        List<Object> errors = new ArrayList<>();
        int count = 0;
        try (QlogReader reader = in.openCopy(source, warning -> {})) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                if (trace.isError()) {
                    errors.add(trace.fields());
                } else {
                    count++;
                }
            }
        }
        try (QlogReader reader = in.openCopy(source, console.warningsOf(in))) {
            QlogTrace trace = nextWithEvents(reader);
            if (trace == null) {
                throw holdsNoTrace(tally);
            }
            Conversion first = convert(trace, tally);
            Map<String, Object> fileFields = new LinkedHashMap<>(first.fileFields());
            if (!errors.isEmpty()) {
                fileFields.put("trace_errors", errors);
            }
            try (QlogOutput out = new QlogOutput(file, extension, schemaFor(trace), fileFields)) {
                if (count == 1) {
                    out.trace(first.traceFields());
                    for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                        out.event(convert(first, event, tally));
                    }
                } else {
                    writeGroups(reader, first, out, tally);
                }
                out.commit();
            }
        }
    }

    private void writeGroups(QlogReader reader, Conversion first, QlogOutput out, FileFindings tally)
            throws IOException {
        out.trace(Grouping.header(first));
        Set<String> taken = new HashSet<>();
        for (Conversion conversion = first; conversion != null; ) {
            Grouping grouping = new Grouping(conversion, first, taken);
            long before = tally.events();
            for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                out.event(grouping.mark(convert(conversion, event, tally)));
            }
            if (tally.events() == before) {
                tally.error("", "is of a trace without events, for which a sequence of several has no place");
            }
            QlogTrace trace = nextWithEvents(reader);
            conversion = trace == null ? null : convert(trace, tally);
        }
    }

    private static @Nullable QlogTrace nextWithEvents(QlogReader reader) throws IOException {
        QlogTrace trace = reader.nextTrace();
        while (trace != null && trace.isError()) {
            trace = reader.nextTrace();
        }
        return trace;
    }

    private static IOException holdsNoTrace(FileFindings tally) {
        return new IOException(tally.file() + ": holds no trace");
    }
}
