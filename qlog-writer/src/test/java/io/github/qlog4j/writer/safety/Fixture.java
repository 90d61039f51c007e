package io.github.qlog4j.writer.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test a directory and the agent's reports, and ends whatever the test started. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Fixture {
    static final Logger LOGGER = Logger.getLogger("io.github.qlog4j");

    @TempDir
    Path directory;

    final List<String> warnings = new CopyOnWriteArrayList<>();
    final List<String> summaries = new CopyOnWriteArrayList<>();

    /** Runs after each report, as the host's logging would. */
    volatile Runnable onReport = () -> {};

    private final List<AutoCloseable> started = new CopyOnWriteArrayList<>();

    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord report) {
            (report.getLevel().getName().equals("WARNING") ? warnings : summaries).add(report.getMessage());
            onReport.run();
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void listen() {
        LOGGER.addHandler(handler);
        LOGGER.setUseParentHandlers(false);
    }

    @AfterEach
    void endAll() throws Exception {
        try {
            for (int i = started.size() - 1; i >= 0; i--) {
                started.get(i).close();
            }
        } finally {
            LOGGER.removeHandler(handler);
            LOGGER.setUseParentHandlers(true);
        }
    }

    /** Loses nothing to a slow machine, and writes only when a piece is full or the test asks. */
    static QlogWriter lossless() {
        return QlogWriter.builder()
                .memoryBytes(4 << 20)
                .maxOpenTraces(2000)
                .threads(1)
                .overflow(Overflow.BLOCK)
                .flushInterval(Duration.ofHours(1));
    }

    QlogWriter toDirectory() {
        return lossless().directory(directory);
    }

    Qlog start(QlogWriter writer) {
        return endedLater(writer.start());
    }

    <T extends AutoCloseable> T endedLater(T resource) {
        started.add(resource);
        return resource;
    }

    QlogFile fileOf(int id) {
        return QlogFile.read(directory.resolve(Traffic.stem(id) + ".sqlog"));
    }

    void assertWarnedOnce(String... words) {
        assertEquals(1, warnings.size(), warnings::toString);
        for (String word : words) {
            assertTrue(warnings.get(0).contains(word), warnings.get(0));
        }
    }

    static List<Thread> agentThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("qlog4j-"))
                .toList();
    }
}
