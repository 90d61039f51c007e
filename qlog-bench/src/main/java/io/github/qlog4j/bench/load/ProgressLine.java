package io.github.qlog4j.bench.load;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.play.Player;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;

/** A line on the terminal that follows a run. Without a terminal it shows nothing. */
final class ProgressLine implements AutoCloseable {
    private static final long PERIOD_MILLIS = 200;
    private static final String ERASE_LINE = "\r\033[K";

    private final Timer timer = new Timer("progress", true);
    private boolean shown;
    private boolean closed;

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22; in 17 and 25 this is the same test.
    ProgressLine(Player player, long total, Qlog qlog) {
        if (System.console() != null) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            show(player.logged(), total, qlog.stats());
                        }
                    },
                    0,
                    PERIOD_MILLIS);
        }
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        closed = true;
        if (shown) {
            System.err.print(ERASE_LINE);
        }
    }

    private synchronized void show(long logged, long total, QlogStats stats) {
        if (!closed) {
            shown = true;
            System.err.printf(
                    Locale.ROOT,
                    ERASE_LINE + "%3d%%  %,d offered, %,d written, %,d dropped",
                    100 * logged / total,
                    logged,
                    stats.eventsWritten(),
                    stats.eventsDropped());
        }
    }
}
