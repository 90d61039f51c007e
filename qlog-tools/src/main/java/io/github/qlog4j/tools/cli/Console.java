package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.json.TerminalEscapes;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** The standard streams of one run of the command. */
final class Console {
    final InputStream in;
    final OutputStream out;
    final Progress progress;

    private final PrintStream err;

    /** The reader of standard output has gone, as {@code head} does. */
    static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
        this.in = in;
        this.out = new BufferedOutputStream(new Pipe(out), 1 << 16);
        this.err = err;
        progress = new Progress(err, terminal);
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

    /** The exception in words. Those of the file system carry little but a name. */
    static String describe(IOException e) {
        if (e instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or directory";
        }
        if (e instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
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
                if (describe(e).contains("pipe") || Descriptors.target(1).startsWith("pipe:")) {
                    throw new ClosedPipe();
                }
                throw new IOException("standard output: " + describe(e), e);
            }
        }
    }
}
