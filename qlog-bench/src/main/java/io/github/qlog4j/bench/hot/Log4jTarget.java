package io.github.qlog4j.bench.hot;

import io.github.qlog4j.bench.contender.Log4j;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import java.io.IOException;
import org.apache.logging.log4j.Logger;

/** Log4j's asynchronous logger, given its cheapest garbage-free message: a reused builder. */
@SuppressWarnings("NullAway.Init") // start() fills the fields.
public class Log4jTarget extends Target {
    private final StringBuilder text = new StringBuilder();
    private ScratchDirectory scratch;
    private Log4j log4j;
    private Logger logger;

    @Override
    public void start() {
        scratch = new ScratchDirectory();
        log4j = new Log4j(scratch.directory());
        logger = log4j.logger();
    }

    @Override
    public void drain() {
        while (!log4j.isDrained()) {
            spin(POLL_NANOS);
        }
    }

    @Override
    void streamPacket(long number) {
        text.setLength(0);
        logger.info(text.append("0000000000000000 packet_sent 1RTT number=")
                .append(number)
                .append(" length=")
                .append(Shapes.DATAGRAM)
                .append(" stream=")
                .append(Shapes.streamId(number))
                .append(" offset=")
                .append(number * Shapes.STREAM_BYTES)
                .append(" length=")
                .append(Shapes.STREAM_BYTES)
                .append(" fin=")
                .append(false));
    }

    @Override
    long stopAndCount() throws IOException {
        try (ScratchDirectory files = scratch) {
            log4j.close();
            return log4j.eventsIn(DirectoryContents.of(files.directory()));
        }
    }
}
