package io.github.qlog4j.tools.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share. Picocli fills in their options, which is why NullAway.Init is suppressed on them. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
    static final int BAD_INPUT = 1;

    final Console console;

    @Spec
    private CommandSpec spec;

    private volatile boolean failed;

    Subcommand(Console console) {
        this.console = console;
    }

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        try {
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
}
