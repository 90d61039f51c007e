package io.github.qlog4j.bench.load;

import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Contender.Connection;
import io.github.qlog4j.bench.script.Bookends;
import io.github.qlog4j.bench.script.Download;
import io.github.qlog4j.bench.script.Occurrence;
import io.github.qlog4j.bench.script.Script;
import java.io.IOException;
import java.util.SplittableRandom;

/** A fixed number of connections, each replaced when it ends. Most are short, a few long, and 1% are never closed. */
final class Churn {
    private static final int SHORTEST = 30;
    private static final int LONGEST = 20_000;

    private final SplittableRandom random = new SplittableRandom(443);
    private final Script script = Download.script(LONGEST);
    private final Contender contender;
    private final Life[] lives;
    private long events;
    private long connections;

    private static final class Life {
        final Connection connection;
        final int length;
        int position;

        Life(Connection connection, int length) {
            this.connection = connection;
            this.length = length;
        }
    }

    Churn(Contender contender, int atOnce) throws IOException {
        this.contender = contender;
        lives = new Life[atOnce];
        for (int i = 0; i < atOnce; i++) {
            lives[i] = begin();
        }
    }

    long events() {
        return events;
    }

    long connections() {
        return connections;
    }

    /** Logs to random connections until so many events are logged in all. */
    void logUntil(long total) throws IOException {
        while (events < total) {
            int slot = random.nextInt(lives.length);
            Life life = lives[slot];
            if (life.position < life.length) {
                log(life, script.event(life.position++));
            } else {
                if (random.nextInt(100) > 0) {
                    log(life, Bookends.CLOSED);
                    life.connection.close();
                }
                lives[slot] = begin();
            }
        }
    }

    private Life begin() throws IOException {
        byte[] odcid = new byte[8];
        random.nextBytes(odcid);
        Life life = new Life(contender.open(odcid), (int) Math.min(LONGEST, SHORTEST / (1 - random.nextDouble())));
        connections++;
        log(life, Bookends.STARTED);
        return life;
    }

    private void log(Life life, Occurrence event) throws IOException {
        life.connection.log(event, 0);
        events++;
    }
}
