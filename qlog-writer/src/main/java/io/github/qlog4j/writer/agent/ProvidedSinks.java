package io.github.qlog4j.writer.agent;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.writer.config.EnvironmentSettings;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.SinkContext;
import io.github.qlog4j.writer.sink.SinkProvider;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** Creates the sinks that the environment asks for from other modules, and is the context of all sinks. */
record ProvidedSinks(Environment environment, Counters counters, Reporter reporter) implements SinkContext {
    private static final String SINK_FAULT = "A qlog sink has a fault";
    private static final String LEFT_OUT = "A qlog sink could not start and is left out";

    List<Sink> create() {
        List<Sink> sinks = new ArrayList<>();
        Set<String> variables = new HashSet<>();
        try {
            ServiceLoader.load(SinkProvider.class, SinkProvider.class.getClassLoader()).stream()
                    .forEach(found -> create(found, variables).ifPresent(sinks::add));
        } catch (RuntimeException | Error e) {
            reporter.fault(LEFT_OUT, e);
        }
        EnvironmentSettings.warnOfUnknown(environment, variables);
        return sinks;
    }

    private Optional<Sink> create(ServiceLoader.Provider<SinkProvider> found, Set<String> variables) {
        try {
            SinkProvider provider = found.get();
            variables.addAll(provider.variables());
            return provider.create(this);
        } catch (IllegalArgumentException e) {
            Reporter.warn("A qlog sink is left out: " + e.getMessage());
        } catch (Throwable e) {
            reporter.fault(LEFT_OUT, e);
        }
        return Optional.empty();
    }

    /** Starts a sink, and says whether it can be used. */
    boolean start(Sink sink) {
        try {
            sink.start(this);
            return true;
        } catch (Throwable e) {
            reporter.fault(LEFT_OUT, e);
            return false;
        }
    }

    /** Closes a started sink of an agent that will not run. */
    void close(Sink sink) {
        try {
            sink.close(Duration.ZERO);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Throwable e) {
            reporter.fault(SINK_FAULT, e);
        }
    }

    @Override
    public Optional<String> setting(String variable) {
        return environment.value(variable);
    }

    @Override
    public void fault(String message, long lostEvents) {
        counters.add(Counter.LOST_BY_SINKS, lostEvents);
        reporter.fault(SINK_FAULT, message);
    }
}
