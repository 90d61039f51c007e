package io.github.qlog4j.bench.contender;

import io.github.qlog4j.bench.measure.DirectoryContents;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.jmx.RingBufferAdmin;

/**
 * Log4j 2 in its garbage-free form: all loggers asynchronous, no locations, {@code JsonTemplateLayout} and a
 * {@code RandomAccessFile} appender that flushes only at the end of a batch. All connections share one file, because
 * routing to a file for each makes garbage.
 */
public final class Log4j implements Contender {
    private static final String TEMPLATE = """
            {"time":{"$resolver":"timestamp","epoch":{"unit":"nanos"}},"message":{"$resolver":"message","stringified":true}}""";

    static {
        // A ring that takes a whole batch of the hot path, and the wait strategy that costs a caller nothing.
        // Properties from the command line win, for whoever wants to try others.
        System.getProperties().putIfAbsent("log4j2.asyncLoggerRingBufferSize", "131072");
        System.getProperties().putIfAbsent("log4j2.asyncLoggerWaitStrategy", "Sleep");
        System.getProperties().putIfAbsent("log4j2.asyncLoggerSleepTimeNs", "1000000");
        System.getProperties().putIfAbsent("log4j2.enableThreadlocals", "true");
        System.getProperties().putIfAbsent("log4j2.enableDirectEncoders", "true");
        System.getProperties().putIfAbsent("log4j2.clock", Log4jClock.class.getName());
        System.getProperties().putIfAbsent("log4j2.shutdownHookEnabled", "false");
    }

    private final AsyncLoggerContext context = new AsyncLoggerContext("qlog-bench");
    private final Path directory;
    private final Logger logger;
    private final RingBufferAdmin ring;
    private int files;

    public Log4j(Path directory) {
        this.directory = directory;
        context.start(configuration());
        logger = context.getLogger("qlog");
        ring = context.createRingBufferAdmin();
    }

    @Override
    public Connection open(byte[] odcid) {
        return new Log4jConnection(logger, HexFormat.of().formatHex(odcid), new StringBuilder());
    }

    public boolean isDrained() {
        return ring.getRemainingCapacity() == ring.getBufferSize();
    }

    /** For a caller that builds its own message. */
    public Logger logger() {
        return logger;
    }

    @Override
    public void drain() {
        while (!isDrained()) {
            LockSupport.parkNanos(100_000);
        }
    }

    @Override
    public long eventsIn(DirectoryContents output) {
        return output.lines();
    }

    @Override
    public void outputDeleted() {
        context.setConfiguration(configuration());
    }

    @Override
    public void close() {
        context.stop(1, TimeUnit.MINUTES);
    }

    private Configuration configuration() {
        ConfigurationBuilder<?> builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        builder.add(builder.newAppender("file", "RandomAccessFile")
                .addAttribute(
                        "fileName",
                        directory.resolve("log4j-" + files++ + ".json").toString())
                .addAttribute("immediateFlush", false)
                .add(builder.newLayout("JsonTemplateLayout").addAttribute("eventTemplate", TEMPLATE)));
        builder.add(builder.newRootLogger(Level.INFO, false).add(builder.newAppenderRef("file")));
        return builder.build(false);
    }
}
