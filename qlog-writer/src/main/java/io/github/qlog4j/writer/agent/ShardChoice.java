package io.github.qlog4j.writer.agent;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Gives a new trace the home shard of the thread that opens it. An event loop logs the connections that it accepted, so
 * each ring then has few writers, and its cursor stays in their caches. A home that has clearly more traces than
 * another shard passes the new one on. Safe for any thread; a race only makes one choice a little worse.
 */
final class ShardChoice {
    private static final int PLACES = 1024;

    /** So that a few traces more or less never send one away from home. */
    private static final int SLACK = 2;

    private final List<Shard> shards;

    /** By the low bits of a thread's id, since a {@code ThreadLocal} would stay in the host's threads. */
    private final @Nullable Shard[] homes = new Shard[PLACES];

    private final AtomicInteger homesGiven = new AtomicInteger();

    ShardChoice(List<Shard> shards) {
        this.shards = shards;
    }

    Shard forThisThread() {
        Shard home = home();
        Shard emptiest = home;
        for (int i = 0; i < shards.size(); i++) {
            emptiest = loadOf(shards.get(i)) < loadOf(emptiest) ? shards.get(i) : emptiest;
        }
        int least = loadOf(emptiest);
        return loadOf(home) <= least + least / 4 + SLACK ? home : emptiest;
    }

    @SuppressWarnings("deprecation") // Its successor came with Java 19.
    private Shard home() {
        int place = (int) Thread.currentThread().getId() & (PLACES - 1);
        Shard home = homes[place];
        if (home == null) {
            home = shards.get(Math.floorMod(homesGiven.getAndIncrement(), shards.size()));
            homes[place] = home;
        }
        return home;
    }

    private static int loadOf(Shard shard) {
        return shard.consumer().notices().open();
    }
}
