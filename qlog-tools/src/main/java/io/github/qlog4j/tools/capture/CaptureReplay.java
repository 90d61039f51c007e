package io.github.qlog4j.tools.capture;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.wire.CaptureDecoder;
import io.github.qlog4j.wire.KeyLog;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Logs the connections of a capture with an agent of its own, whose clock is the capture's, into segments. */
public final class CaptureReplay {
    /** Twice what the decoder keeps open, since a closed trace counts until it is written. */
    private static final int MAX_OPEN_TRACES = 100_000;

    private final KeyLog keyLog;
    private final VantagePoint vantagePoint;
    private final Consumer<String> warnings;
    private final AtomicLong now = new AtomicLong();

    /** Opens the capture, without any compression, from its start. */
    public interface Content {
        InputStream open() throws IOException;
    }

    /** @param keyLog gets the secrets that are embedded in the capture too */
    public CaptureReplay(KeyLog keyLog, VantagePoint vantagePoint, Consumer<String> warnings) {
        this.keyLog = keyLog;
        this.vantagePoint = vantagePoint;
        this.warnings = warnings;
    }

    /**
     * Writes the segments, and warns of all that they lack.
     *
     * @param agent has the directory, the schema and the redaction
     * @throws IOException if there is no connection, or they could not be written whole
     */
    public void run(Content capture, QlogWriter agent) throws IOException {
        readSecrets(capture);
        Qlog qlog = agent.mode(Mode.ON_DEMAND)
                .overflow(Overflow.BLOCK)
                .maxOpenTraces(MAX_OPEN_TRACES)
                .closeTimeout(Duration.ofHours(1))
                .closeOnExit(false)
                .clocks(now::get, () -> Instant.EPOCH.plusNanos(now.get()))
                .start();
        CaptureDecoder.Summary summary;
        try (qlog) {
            CaptureDecoder decoder = new CaptureDecoder(qlog, vantagePoint, keyLog);
            readDatagrams(capture, decoder);
            summary = decoder.finish();
        }
        if (qlog.stats().eventsDropped() + qlog.stats().tracesRefused() > 0) {
            throw new IOException("its events could not all be written to a temporary directory");
        }
        if (summary.connections() == 0) {
            throw new IOException(
                    "no QUIC connection begins in this capture; UDP datagrams: " + summary.strayDatagrams());
        }
        warnOf(summary);
    }

    /** They may stand behind the packets that need them. */
    private void readSecrets(Content capture) throws IOException {
        try (InputStream in = capture.open()) {
            try {
                CaptureFile.readSecrets(in, keyLog::add);
            } catch (IOException reportedWithTheDatagrams) {
                // The secrets before the damage are all that there are.
            }
        }
    }

    private void readDatagrams(Content capture, CaptureDecoder decoder) throws IOException {
        UdpFinder finder = new UdpFinder((bytes, from, to, source, destination, time) -> {
            now.set(time);
            decoder.add(bytes, from, to, source, destination, time);
        });
        try (InputStream in = capture.open()) {
            CaptureFile.read(in, finder);
        } catch (IOException e) {
            if (finder.frames == 0) {
                throw e;
            }
            warnings.accept("is read only as far as frame " + finder.frames + ": " + e.getMessage());
        }
        if (!finder.unknownLinkTypes.isEmpty()) {
            warnings.accept("frames of these link types cannot be read: " + finder.unknownLinkTypes);
        }
        warn(finder.cutDatagrams, "datagrams are left out that were not captured whole (tcpdump -s 0 does so)");
        warn(finder.fragments, "IP fragments are left out");
    }

    private void warnOf(CaptureDecoder.Summary summary) {
        warn(
                summary.withoutSecrets(),
                "connections lack secrets, so their frames, losses and RTTs are unknown (--keys takes a key log)");
        warn(summary.withGaps(), "connections have gaps, so their figures are too low (is --vantage-point right?)");
        warn(summary.failedPackets(), "packets are logged as dropped that are malformed or do not fit their secrets");
        warn(summary.givenUp(), "connections could not be followed to their end, and their traces say why");
        warn(summary.strayDatagrams(), "datagrams are left out that are of no QUIC connection which begins here");
    }

    private void warn(long count, String what) {
        if (count > 0) {
            warnings.accept(what + "; count: " + count);
        }
    }
}
