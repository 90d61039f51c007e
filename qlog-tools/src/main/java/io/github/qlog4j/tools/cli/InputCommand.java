package io.github.qlog4j.tools.cli;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.tools.source.FailureText;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.source.InputSearch;
import io.github.qlog4j.tools.source.Journals;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Redaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads inputs: qlog files, segments, journals and packet captures. */
@SuppressWarnings("NullAway.Init")
abstract class InputCommand extends Subcommand {
    final Journals journals;

    /** Set while {@link #process} runs. */
    Captures captures;

    @Option(
            names = "--keys",
            paramLabel = "FILE",
            order = 1000,
            description = "The TLS secrets for a packet capture, as in an SSLKEYLOGFILE. May be repeated.")
    private List<Path> keyFiles = new ArrayList<>();

    @Option(
            names = "--vantage-point",
            paramLabel = "END",
            order = 1001,
            description = "client or server: the end at which a packet capture was taken. Default: server.")
    private @Nullable String end;

    InputCommand(Console console) {
        super(console);
        journals = new Journals(console::warn, failure -> {
            console.say(FailureText.describe(failure));
            fail();
        });
    }

    abstract void process() throws IOException;

    /** The agent that logs a capture. Unless a command is told otherwise, the secrets stay out of its events. */
    QlogWriter agentForCapture() {
        return QlogWriter.builder().redaction(Redaction.SECRETS);
    }

    @Override
    final void run() throws IOException {
        try (journals;
                Captures opened = new Captures(console, keyFiles, vantagePoint(), this::agentForCapture)) {
            captures = opened;
            process();
            if (!hasFailed()) {
                opened.warnOfUnusedOptions();
            }
        }
    }

    /** For a command that takes files and directories. */
    final List<InputFile> inputs(List<Path> paths) throws IOException {
        return InputSearch.expand(paths, journals).stream()
                .map(captures::recognise)
                .toList();
    }

    /** For a command that takes one input: a file, or the segments below a directory. */
    final InputFile oneInput(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return captures.recognise(InputFile.named(path, journals));
        }
        List<InputFile> inputs = InputSearch.expand(List.of(path), journals);
        if (inputs.get(0).segments() == null) {
            throw new IOException(path + ": is a directory without segments, not a qlog file");
        }
        if (inputs.size() > 1) {
            console.warn(path + ": only its segments are read, and not its " + (inputs.size() - 1) + " other files");
        }
        return inputs.get(0);
    }

    final void cannotRead(InputFile file, IOException failure) {
        if (file.mayBeSkipped(failure)) {
            console.say("skipped " + file.describe(failure));
        } else {
            console.say(file.describe(failure));
            fail();
        }
    }

    private @Nullable VantagePoint vantagePoint() {
        if (end == null) {
            return null;
        }
        return switch (end.toLowerCase(Locale.ROOT)) {
            case "client" -> VantagePoint.CLIENT;
            case "server" -> VantagePoint.SERVER;
            default -> throw badUsage("--vantage-point is client or server, not '" + end + "'");
        };
    }
}
