package io.github.qlog4j.writer.agent;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.delivery.Destination;
import io.github.qlog4j.writer.file.DirectorySink;
import io.github.qlog4j.writer.file.JournalFiles;
import io.github.qlog4j.writer.file.ListenerThread;
import io.github.qlog4j.writer.file.OnDemandFiles;
import io.github.qlog4j.writer.file.SingleStreamSink;
import io.github.qlog4j.writer.file.TraceDirectory;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.sink.Sink;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An agent's destinations, from setting them up to closing them. A deadline is a value of {@code nanoTime()}. */
final class AgentDestinations {
    private final List<Destination> common = new ArrayList<>();
    private final List<Destination> all = new ArrayList<>();
    private final @Nullable TraceDirectory directory;
    private final ListenerThread callbacks;
    private final Reporter reporter;
    private final boolean singleStream;
    private final boolean runsHostCode;
    private final boolean onDemand;
    private int sinksClosed;

    AgentDestinations(AgentSetup setup, List<Sink> sinks, Counters counters, Reporter reporter) {
        this.reporter = reporter;
        Settings settings = setup.settings();
        ListenerThread told = new ListenerThread(setup.onFileFinished(), counters, reporter);
        callbacks = told;
        directory = settings.get(Setting.DIRECTORY)
                .map(path -> new TraceDirectory(path, settings, counters, reporter, told))
                .orElse(null);
        Compression compression = settings.get(Setting.COMPRESSION);
        OutputStream stream = setup.stream();
        Path file = settings.get(Setting.FILE).orElse(null);
        if (stream != null) {
            add(SingleStreamSink.toStream(stream, compression, counters, reporter), "its output stream", true);
        } else if (file != null) {
            Sink sink = SingleStreamSink.toFile(
                    file, settings.get(Setting.FORMAT), compression, counters, reporter, finished -> {
                        counters.add(Counter.FILES_FINISHED, 1);
                        told.accept(finished);
                    });
            add(sink, "QLOGFILE " + file, true);
        }
        singleStream = !common.isEmpty();
        onDemand = settings.get(Setting.MODE) == Mode.ON_DEMAND;
        runsHostCode = stream != null || !sinks.isEmpty() || setup.onFileFinished() != null;
        sinks.forEach(sink -> add(sink, "the sink " + sink.getClass().getName(), false));
        all.addAll(common);
    }

    /** Whether all traces go into one stream. */
    boolean isSingleStream() {
        return singleStream;
    }

    /** Whether a stream, sink or listener of the host's runs on the agent's threads. */
    boolean runsHostCode() {
        return runsHostCode;
    }

    /** The destinations of one of so many consumers, local files first. */
    List<Destination> forConsumer(int consumers) {
        List<Destination> destinations = new ArrayList<>(common);
        if (directory != null) {
            Destination files = new Destination(new DirectorySink(directory, consumers), directory.writeFault(), true);
            destinations.add(0, files);
            all.add(files);
        }
        return destinations;
    }

    /** The journal's files for one of so many consumers, if there is a place for them. */
    @Nullable
    JournalFiles journalOf(int consumer, int consumers) {
        return directory == null || singleStream || onDemand ? null : directory.journalOf(consumer, consumers);
    }

    /** The segments of one of so many consumers, in on-demand mode. */
    @Nullable
    OnDemandFiles onDemandFilesOf(int consumer, int consumers) {
        return directory != null && onDemand ? new OnDemandFiles(directory, consumer, consumers) : null;
    }

    /** How many destinations there are besides a directory. */
    int besidesDirectory() {
        return common.size();
    }

    /** Whether the next agent could take over what this one leaves. */
    boolean hasLetGo() {
        return directory == null || directory.isReleased();
    }

    void start() {
        if (directory != null) {
            directory.start();
        }
    }

    void beginClosing(long timeoutNanos) {
        if (directory != null) {
            directory.beginClosing(timeoutNanos);
        }
    }

    void tend() {
        if (directory != null) {
            directory.tend(false);
        }
    }

    /** Keeps other agents from taking this one for dead while it is not tended. */
    void showLife() {
        if (directory != null) {
            directory.showLife();
        }
    }

    boolean flush(long deadline) throws InterruptedException {
        boolean done = directory == null || directory.flush(deadline);
        for (Destination destination : all) {
            try {
                done &= destination.sink().flush(until(deadline));
            } catch (InterruptedException e) {
                throw e;
            } catch (Throwable e) {
                reporter.fault(destination.fault(), e);
                done = false;
            }
        }
        return callbacks.flush(deadline) && done;
    }

    /** May be called again after an {@code Error}, and then closes no sink twice. */
    void close(long deadline) throws InterruptedException {
        if (directory != null && sinksClosed == 0) {
            directory.close(deadline);
        }
        while (sinksClosed < all.size()) {
            Destination destination = all.get(sinksClosed);
            Duration left = until(deadline);
            sinksClosed++;
            try {
                destination.sink().close(left);
            } catch (Throwable e) {
                reporter.fault(destination.fault(), e);
            }
            // A flag that one sink leaves set would cut short the closing of all that follows.
            var unused = Thread.interrupted();
        }
        callbacks.close(deadline);
    }

    private void add(Sink sink, String name, boolean countsBytes) {
        common.add(new Destination(
                sink, "qlog4j cannot write to " + name + ", and drops events until it can", countsBytes));
    }

    private static Duration until(long deadline) {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }
}
