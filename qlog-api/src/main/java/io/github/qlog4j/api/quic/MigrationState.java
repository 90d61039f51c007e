package io.github.qlog4j.api.quic;

/** The state of a move to another path. */
public enum MigrationState {
    /** Probes are sent. */
    PROBING_STARTED,
    /** Probing is given up. */
    PROBING_ABANDONED,
    /** The path is validated. */
    PROBING_SUCCESSFUL,
    /** Other packets use the path. */
    MIGRATION_STARTED,
    /** The move is given up. */
    MIGRATION_ABANDONED,
    /** The path is in full use. */
    MIGRATION_COMPLETE
}
