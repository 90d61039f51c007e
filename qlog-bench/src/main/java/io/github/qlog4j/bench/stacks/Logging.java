package io.github.qlog4j.bench.stacks;

/** How a server logs in one run. */
enum Logging {
    /** Not at all. A Netty server has none of our handlers. */
    OFF,
    /** Every event, to files with zstd. */
    QLOG4J,
    /** Every event, to the segments of on-demand mode. */
    ON_DEMAND,
    /** With Netty's own qlog. */
    NETTY
}
