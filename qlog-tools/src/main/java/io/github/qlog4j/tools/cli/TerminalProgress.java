package io.github.qlog4j.tools.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that counts what is done, once the work has taken a second. */
final class TerminalProgress {
    private static final long DELAY_MILLIS = 1000;
    private static final long PERIOD_MILLIS = 200;

    private final PrintStream err;
    private final boolean terminal;
    private final LongAdder events = new LongAdder();
    private final LongAdder files = new LongAdder();
    private volatile int totalFiles;
    private @Nullable Timer timer;
    private int shownWidth;

    TerminalProgress(PrintStream err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    synchronized void start(int fileCount) {
        totalFiles = fileCount;
        if (terminal && timer == null) {
            timer = new Timer("qlog-progress", true);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            show();
                        }
                    },
                    DELAY_MILLIS,
                    PERIOD_MILLIS);
        }
    }

    void eventDone() {
        events.increment();
    }

    void fileDone() {
        files.increment();
    }

    /** Prints something else on a clean line. */
    synchronized void interrupt(Runnable printing) {
        if (shownWidth > 0) {
            err.print("\r" + " ".repeat(shownWidth) + "\r");
            shownWidth = 0;
        }
        printing.run();
    }

    synchronized void stop() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
        interrupt(err::flush);
    }

    private synchronized void show() {
        if (timer != null) {
            String line =
                    (totalFiles > 1 ? String.format(Locale.ROOT, "%,d of %,d files, ", files.sum(), totalFiles) : "")
                            + String.format(Locale.ROOT, "%,d events", events.sum());
            shownWidth = line.length();
            err.print("\r" + line);
            err.flush();
        }
    }
}
