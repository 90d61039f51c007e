package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.json.TerminalEscapes;
import io.github.qlog4j.tools.source.FailureText;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.stats.ConnectionFigures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The standard streams of one run of the command. */
final class Console {
    private static final int WARNINGS_SHOWN = 10;

    final InputStream in;
    final OutputStream out;
    final TerminalProgress progress;

    private final PrintStream err;
    private final Set<String> doubts = ConcurrentHashMap.newKeySet();

    /** The reader of standard output has gone, as {@code head} does. */
    static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
        this.in = in;
        this.out = new BufferedOutputStream(new Pipe(out), 1 << 16);
        this.err = err;
        progress = new TerminalProgress(err, terminal);
    }

    /** Standard output as UTF-8 text; the caller flushes it. */
    Writer text() {
        return new OutputStreamWriter(out, StandardCharsets.UTF_8);
    }

    void warn(String message) {
        say("warning: " + message);
    }

    void say(String message) {
        progress.interrupt(() -> err.println("qlog: " + TerminalEscapes.shown(message)));
    }

    QlogReader open(InputFile file) throws IOException {
        return file.open(in, warningsOf(file));
    }

    /** Prints the first warnings; a badly damaged file would bury everything else. */
    Consumer<QlogWarning> warningsOf(InputFile file) {
        int[] count = {0};
        return warning -> {
            if (count[0] < WARNINGS_SHOWN) {
                warn(warning.toString());
            } else if (count[0] == WARNINGS_SHOWN) {
                warn(file.name() + ": has more such places; 'qlog validate' counts them");
            }
            count[0] = Math.min(count[0], WARNINGS_SHOWN) + 1;
        };
    }

    /** A stack's ways are the same in all its files, so each doubt is told once. */
    void warnOfDoubts(InputFile file, ConnectionFigures connection) {
        for (String doubt : connection.doubts()) {
            if (doubts.size() < WARNINGS_SHOWN && doubts.add(doubt)) {
                warn(file.name() + ": " + doubt + " (said only for the first connection, " + connection.id() + ")");
            }
        }
    }

    /** Whether the trace is a TraceError, which is then passed on as a warning. */
    boolean reportsError(InputFile file, QlogTrace trace) {
        if (trace.isError()) {
            warn(file.name() + ": a trace is missing: " + trace.fields().get("error_description"));
        }
        return trace.isError();
    }

    private static final class Pipe extends OutputStream {
        private final OutputStream target;

        Pipe(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                target.write(bytes, offset, length);
            } catch (IOException e) {
                // The message is in the user's language, so the kind of the descriptor counts too.
                if (FailureText.describe(e).contains("pipe")
                        || StandardStreams.target(1).startsWith("pipe:")) {
                    throw new ClosedPipe();
                }
                throw new IOException("standard output: " + FailureText.describe(e), e);
            }
        }
    }
}
