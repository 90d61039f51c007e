package io.github.qlog4j.bench.catalogue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.bench.load.Drive;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.script.ApiCall;
import java.lang.reflect.Method;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Every event, frame, field and enum value, in one trace. */
@Command(
        name = "catalogue",
        description = "Logs every event, frame, field and enum value through the public API, with the settings of the "
                + "environment. Secrets appear only with QLOG_REDACT=none.")
public final class Catalogue implements Callable<Integer> {
    @Mixin
    Help help = new Help();

    @Override
    public Integer call() {
        Arguments arguments = new Arguments();
        Qlog qlog = Drive.startLossless();
        try (qlog;
                Trace trace = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(HexFormat.of().parseHex("ca7a10900e000001"))
                        .title("qlog4j catalogue")
                        .description("Every event, frame, field and enum value; no real connection")
                        .open()) {
            logEventsOf(Trace.class, trace, arguments);
        }
        QlogStats stats = qlog.stats();
        Drive.requireNoLoss(stats);
        System.out.printf(Locale.ROOT, "%,d events written; files: %d%n", stats.eventsWritten(), stats.filesFinished());
        return 0;
    }

    /** Finds the methods that begin an event, here and in each family of events that is reached from here. */
    private static void logEventsOf(Class<?> type, Object source, Arguments arguments) {
        for (List<Method> overloads : CatalogueEntry.byName(type).values()) {
            Method first = overloads.get(0);
            if (EventBuilder.class.isAssignableFrom(first.getReturnType())) {
                new CatalogueEntry(source, overloads, arguments).log();
            } else if (first.getReturnType().isInterface()) {
                logEventsOf(first.getReturnType(), new ApiCall(first, new Object[0]).on(source), arguments);
            }
        }
    }
}
