package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import io.github.qlog4j.bench.script.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A contender with a scratch directory. It stays alive from run to run, as in a server, so that no run but the first
 * pays for its buffers. Each run's output is counted and then deleted.
 */
public final class Entrant implements AutoCloseable {
    private final ScratchDirectory scratch = new ScratchDirectory();
    private final String name;
    private final Contender contender;

    public Entrant(String name, Function<Path, Contender> start) {
        this.name = name;
        contender = start.apply(scratch.directory());
    }

    public String name() {
        return name;
    }

    /** Where the output of the last run is, until it is counted. */
    public Path directory() {
        return scratch.directory();
    }

    public RunResult play(Workload workload) throws IOException {
        return new Player(workload, contender).play();
    }

    public PacedPlayer.Result play(Pace pace, Script script) throws IOException {
        return new PacedPlayer(pace, script, contender).play();
    }

    public DirectoryContents countAndDelete(Workload workload) throws IOException {
        return countAndDelete(workload.totalEvents());
    }

    /** Fails unless the output holds so many events. */
    public DirectoryContents countAndDelete(long events) throws IOException {
        DirectoryContents output = DirectoryContents.of(directory());
        BenchmarkFailure.requireAll(name, events, contender.eventsIn(output));
        for (Path file : DirectoryContents.filesIn(directory())) {
            Files.delete(file);
        }
        contender.outputDeleted();
        return output;
    }

    @Override
    public void close() {
        try (scratch) {
            contender.close();
        }
    }
}
