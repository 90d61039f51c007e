package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.MigrationState;
import io.netty.handler.codec.quic.QuicPathEvent;

/** Logs changes of a connection's network path. Addresses go only into fields that redaction knows. */
final class PathEvents {
    private PathEvents() {}

    static void log(QuicPathEvent event, Trace trace) {
        if (event instanceof QuicPathEvent.New) {
            logState(MigrationState.PROBING_STARTED, event, trace);
        } else if (event instanceof QuicPathEvent.Validated) {
            logState(MigrationState.PROBING_SUCCESSFUL, event, trace);
        } else if (event instanceof QuicPathEvent.FailedValidation) {
            logState(MigrationState.PROBING_ABANDONED, event, trace);
        } else if (event instanceof QuicPathEvent.PeerMigrated) {
            logState(MigrationState.MIGRATION_COMPLETE, event, trace);
        } else if (event instanceof QuicPathEvent.ReusedSourceConnectionId reused) {
            logInfo("The peer used connection ID number " + reused.seq() + " on another path", trace);
        } else if (event instanceof QuicPathEvent.Closed) {
            logInfo("A path was closed", trace);
        }
    }

    private static void logState(MigrationState state, QuicPathEvent path, Trace trace) {
        trace.quic()
                .migrationStateUpdated(state)
                .localAddress(
                        path.local().getAddress().getAddress(), path.local().getPort())
                .remoteAddress(
                        path.remote().getAddress().getAddress(), path.remote().getPort())
                .log();
    }

    private static void logInfo(String message, Trace trace) {
        trace.loglevel().info(message).log();
    }
}
