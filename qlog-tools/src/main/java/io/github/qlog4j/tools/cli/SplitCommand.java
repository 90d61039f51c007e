package io.github.qlog4j.tools.cli;

import io.github.qlog4j.format.segment.FoundTrace;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.json.TerminalEscapes;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.tools.output.Splitter;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.source.InputSearch;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "split",
        description = {
            "Writes one file for each group_id and trace, and prints their names.",
            "One connection out of segments: qlog split DIR --group ODCID -o one.sqlog"
        })
@SuppressWarnings("NullAway.Init")
final class SplitCommand extends RewritingCommand {
    private final List<Path> written = new ArrayList<>();

    @Parameters(paramLabel = "IN", description = "A QLOGFILE, any file with several traces, or a directory.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The directory for the files. It is created if missing, and nothing in it is replaced."
                    + " With --group it may be a file, such as one.sqlog.gz.")
    private Path output;

    @Option(
            names = {"-g", "--group"},
            paramLabel = "ID",
            description = "Write only the connection with this group_id or, in segments, ODCID.")
    private @Nullable String group;

    @Option(
            names = "--extension",
            paramLabel = "EXT",
            description = "The format and codec, such as .qlog or .sqlog.zst. Default: .sqlog.")
    private @Nullable FileExtension extension;

    /** The traces that have the group, and for which an output that is one file has no room. */
    private int leftOut;

    SplitCommand(Console console) {
        super(console);
    }

    @Override
    void process() throws IOException {
        Splitter.Target target = target();
        List<InputFile> inputs = Files.isDirectory(input)
                ? withoutKeptFiles(InputSearch.expand(List.of(input), journals))
                : List.of(InputFile.named(input, journals));
        console.progress.start(inputs.size());
        for (InputFile in : inputs) {
            split(inWantedSchema(captures.recognise(in), group == null ? List.of() : List.of(group)), target);
            console.progress.fileDone();
        }
        console.progress.stop();
        if (group != null && written.isEmpty()) {
            throw new IOException(input + ": has no connection with the group_id " + group);
        }
        if (leftOut > 0) {
            console.warn(leftOut + " more of the traces have this group_id; give a directory as OUT to get them all");
        }
        Writer out = console.text();
        for (Path file : written) {
            out.write(TerminalEscapes.shown(file.toString()) + "\n");
        }
        out.flush();
    }

    private Splitter.Target target() {
        Optional<FileExtension> ofFile =
                group == null || Files.isDirectory(output) ? Optional.empty() : FileExtension.find(output.toString());
        if (ofFile.isPresent() && extension != null && !extension.equals(ofFile.get())) {
            throw badUsage("--extension differs from the end of " + output);
        }
        return new Splitter.Target(
                output,
                ofFile.isPresent(),
                ofFile.orElse(Objects.requireNonNullElse(extension, FileExtension.PLAIN)),
                input);
    }

    /** Leaves out a kept connection's own file, if the segments have all of it. */
    private List<InputFile> withoutKeptFiles(List<InputFile> inputs) throws IOException {
        InputFile.ChosenSegments segments = inputs.get(0).segments();
        if (group == null || segments == null || inputs.size() == 1) {
            return inputs;
        }
        List<InputFile> needed = new ArrayList<>(inputs);
        for (FoundTrace trace : segments.all().get().find(group)) {
            String stem = Segments.stemOf(trace);
            for (InputFile in : inputs.subList(1, inputs.size())) {
                if (in.stem().replaceFirst("-\\d+_", "_").equals(stem)
                        && segments.all().get().haveAllOf(in.path(), trace)) {
                    needed.remove(in);
                }
            }
        }
        return needed;
    }

    private void split(InputFile in, Splitter.Target target) throws IOException {
        FileFindings tally = new FileFindings(in.name());
        QlogReader opened;
        try {
            opened = console.open(in);
        } catch (IOException e) {
            if (!Files.isDirectory(input)) {
                throw e;
            }
            cannotRead(in, e);
            return;
        }
        try (QlogReader reader = opened) {
            for (QlogTrace trace; (trace = reader.nextTrace()) != null; ) {
                if (!console.reportsError(in, trace)) {
                    split(reader, trace, group == null || in.segments() != null, tally, target);
                }
            }
        }
        report(tally);
    }

    /** @param whole whether all of the trace is wanted, so that it gets a file also without events */
    private void split(QlogReader reader, QlogTrace trace, boolean whole, FileFindings tally, Splitter.Target target)
            throws IOException {
        QlogEvent first = next(reader, whole);
        String ofHeader = JsonValues.text(JsonValues.at(trace.fields(), "common_fields", "group_id"));
        if (first == null && !whole && !ofHeader.equalsIgnoreCase(group)) {
            return;
        }
        if (target.isFile() && !written.isEmpty()) {
            leftOut++;
            return;
        }
        Conversion conversion = convert(trace, tally);
        try (Splitter splitter = new Splitter(conversion, target)) {
            for (QlogEvent event = first; event != null; event = next(reader, whole)) {
                splitter.add(convert(conversion, event, tally));
            }
            written.addAll(splitter.finish(schemaFor(trace)));
        }
    }

    private @Nullable QlogEvent next(QlogReader reader, boolean whole) throws IOException {
        QlogEvent event = reader.nextEvent();
        while (event != null && !whole && !event.groupId().equalsIgnoreCase(group)) {
            event = reader.nextEvent();
        }
        return event;
    }
}
