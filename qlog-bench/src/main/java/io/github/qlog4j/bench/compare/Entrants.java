package io.github.qlog4j.bench.compare;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Jackson;
import io.github.qlog4j.bench.contender.Log4j;
import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.contender.Qlog4jOnDemand;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.writer.option.Codec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The entrants of one table, which are stopped together. */
final class Entrants implements AutoCloseable {
    static final Compression PLAIN = Compression.of(Codec.NONE);
    static final Compression ZSTD = Compression.of(Codec.ZSTD);

    private final List<Entrant> all = new ArrayList<>();

    Entrant qlog4j(Compression compression) {
        return add("qlog4j" + label(compression), directory -> Qlog4j.into(directory, compression));
    }

    Entrant onDemand() {
        return add("qlog4j on-demand", Qlog4jOnDemand::new);
    }

    Entrant jackson(Compression compression) {
        return add("Jackson" + label(compression), directory -> new Jackson(directory, compression));
    }

    /** What the player itself costs. */
    Entrant noLogging() {
        return add("no logging", directory -> new Qlog4j(Qlog.disabled(), false));
    }

    Entrant log4j() {
        return add("Log4j", Log4j::new);
    }

    @Override
    public void close() {
        all.forEach(Entrant::close);
    }

    private Entrant add(String name, Function<Path, Contender> start) {
        Entrant entrant = new Entrant(name, start);
        all.add(entrant);
        return entrant;
    }

    private static String label(Compression compression) {
        return compression.equals(PLAIN)
                ? ""
                : " " + compression.codec().name().toLowerCase(Locale.ROOT) + ":" + compression.level();
    }
}
