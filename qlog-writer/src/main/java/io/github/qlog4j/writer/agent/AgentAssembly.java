package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.internal.Fingerprint;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.privacy.Pseudonyms;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.consumer.ConsumerGroup;
import io.github.qlog4j.writer.consumer.ConsumerSettings;
import io.github.qlog4j.writer.consumer.RingConsumer;
import io.github.qlog4j.writer.delivery.DeliverySettings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.stage.RingEntrance;
import io.github.qlog4j.writer.stage.ThreadStages;
import io.github.qlog4j.writer.trace.SharedTimeline;
import io.github.qlog4j.writer.trace.TraceTable;
import java.util.ArrayList;
import java.util.List;

/** Puts an agent together from its setup. */
public final class AgentAssembly {
    private AgentAssembly() {}

    /** Starts an agent, or returns the no-op if there is nowhere to write or the API is not this writer's. */
    public static Qlog start(AgentSetup setup) {
        // Another API would throw into its callers, or have its constants written under the wrong names.
        if (!Fingerprint.AT_BUILD.equals(Fingerprint.atRunTime())) {
            Reporter.warn("qlog-api and qlog-writer are from different releases. Nothing will be logged. "
                    + "Give all qlog4j jars one version, as importing qlog-bom does.");
            return Qlog.disabled();
        }
        Settings settings = setup.settings();
        Counters counters = new Counters();
        Reporter reporter = new Reporter(counters);
        List<Sink> sinks = new ArrayList<>(setup.sinks());
        Environment environment = setup.environment();
        ProvidedSinks context =
                new ProvidedSinks(environment == null ? Environment.EMPTY : environment, counters, reporter);
        if (environment != null) {
            sinks.addAll(context.create());
        }
        sinks.removeIf(sink -> !context.start(sink));
        if (sinks.isEmpty()
                && setup.stream() == null
                && settings.get(Setting.DIRECTORY).isEmpty()
                && settings.get(Setting.FILE).isEmpty()) {
            return Qlog.disabled();
        }
        SettingsReconciler.reconcile(settings, !sinks.isEmpty());
        if (!Rehearsal.succeeds(settings)) {
            sinks.forEach(context::close);
            return Qlog.disabled();
        }
        Agent agent = assemble(setup, sinks, counters, reporter);
        agent.start();
        return agent;
    }

    /** An agent whose threads are not yet started. */
    static Agent assemble(AgentSetup setup, List<Sink> sinks, Counters counters, Reporter reporter) {
        Settings settings = setup.settings();
        AgentDestinations outputs = new AgentDestinations(setup, sinks, counters, reporter);
        TraceTable table = new TraceTable(settings.get(Setting.MAX_OPEN_TRACES));
        ConsumerGroup group = new ConsumerGroup(
                consumerSettings(setup, outputs.isSingleStream(), sinks.isEmpty()), table, counters, reporter);

        long memory = settings.get(Setting.MEMORY);
        int count = outputs.isSingleStream() ? 1 : MemoryShare.consumers(memory, settings.get(Setting.THREADS));
        MemoryShare share = MemoryShare.of(memory / count, settings.get(Setting.MODE) == Mode.ON_DEMAND);
        boolean keepsSecrets = settings.get(Setting.REDACT) == Redaction.NONE;
        List<Shard> shards = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            Ring ring = new Ring(share.ringBytes(), settings.get(Setting.OVERFLOW) == Overflow.BLOCK);
            RingEntrance port =
                    new RingEntrance(ring, table, counters, setup.clocks().nanoTime(), keepsSecrets);
            RingConsumer consumer = new RingConsumer(
                    number,
                    group,
                    ring,
                    new PagePool(share.pageBytes()),
                    new PlainBuffers(share.plainBuffers()),
                    outputs.forConsumer(count),
                    outputs.journalOf(number, count),
                    outputs.onDemandFilesOf(number, count));
            shards.add(new Shard(new ThreadStages(port, ring.maxRecordWords()), ring, consumer));
        }
        return new Agent(setup, List.copyOf(shards), outputs, table, counters, reporter);
    }

    private static ConsumerSettings consumerSettings(AgentSetup setup, boolean singleStream, boolean withoutSinks) {
        Settings settings = setup.settings();
        Compression chosen = settings.get(Setting.COMPRESSION);
        boolean brotli = chosen.codec() == Codec.BROTLI;
        // The one stream of all traces has a brotli encoder of its own, which takes plain pieces.
        Compression ofWhole = brotli && singleStream ? Compression.of(Codec.NONE) : chosen;
        Redaction redaction = settings.get(Setting.REDACT);
        byte[] key = redaction == Redaction.STRICT ? Pseudonyms.key(settings.get(Setting.REDACT_KEY)) : new byte[0];
        DeliverySettings delivery = new DeliverySettings(
                settings.style(),
                settings.get(Setting.FORMAT).extension() + chosen.codec().suffix(),
                ofWhole,
                brotli && !singleStream ? NativeCodecs.cheapest() : ofWhole,
                singleStream ? SharedTimeline.beginningNow(setup.clocks()) : null,
                settings.get(Setting.MAX_TRACE_SIZE),
                settings.get(Setting.MODE) == Mode.ON_DEMAND);
        // Sinks, and whoever has chosen an interval, count on a piece in each.
        return new ConsumerSettings(
                delivery,
                () -> new Redactor(redaction, key),
                settings.get(Setting.MODE) == Mode.ON_ERROR,
                Quantities.nanosOf(settings.get(Setting.FLUSH_INTERVAL)),
                withoutSinks && !settings.isSet(Setting.FLUSH_INTERVAL));
    }
}
