package io.github.qlog4j.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share. Picocli fills in their options, which is why NullAway.Init is suppressed on them. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
    static final int BAD_INPUT = 1;

    final Console console;
    final Journals journals;

    @Spec
    private CommandSpec spec;

    private volatile boolean failed;

    Subcommand(Console console) {
        this.console = console;
        journals = new Journals(console::warn, failure -> {
            console.say(Console.describe(failure));
            fail();
        });
    }

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        try (journals) {
            run();
            console.progress.stop();
            console.out.flush();
        } catch (Console.ClosedPipe readerLeft) {
            // No fault in itself, but one that came before it still counts.
        } finally {
            console.progress.stop();
        }
        return failed ? BAD_INPUT : 0;
    }

    /** For a command that takes one input: a file, or the segments below a directory. */
    final InputFile oneInput(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return InputFile.named(path, journals);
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

    final CommandLine.ParameterException badUsage(String message) {
        return new CommandLine.ParameterException(spec.commandLine(), message);
    }

    /** Sets the exit code, and lets the command go on with its other inputs. */
    final void fail() {
        failed = true;
    }

    final boolean hasFailed() {
        return failed;
    }

    final void cannotRead(InputFile file, IOException failure) {
        if (file.mayBeSkipped(failure)) {
            console.say("skipped " + file.describe(failure));
        } else {
            console.say(file.describe(failure));
            fail();
        }
    }
}
