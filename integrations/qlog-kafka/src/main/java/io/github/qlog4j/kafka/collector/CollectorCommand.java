package io.github.qlog4j.kafka.collector;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.kafka.topic.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** {@code bin/qlog-collector}. */
@Command(
        name = "qlog-collector",
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Rebuilds a qlog file for each trace that agents send to a Kafka topic. It runs until it is"
                + " stopped, and collectors of one group share the work.")
public final class CollectorCommand implements Callable<Integer> {
    private static final String DEFAULT_GROUP = "qlog-collector";

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "Some brokers, with commas between. Default: QLOG_KAFKA_BOOTSTRAP")
    private @Nullable String bootstrap;

    @Option(names = "--topic", paramLabel = "NAME", description = "Default: QLOG_KAFKA_TOPIC")
    private @Nullable String topicName;

    @Option(names = "--dir", paramLabel = "DIR", description = "Where the files go. Default: QLOGDIR")
    private @Nullable String directory;

    @Option(
            names = "--properties",
            paramLabel = "FILE",
            description = "Settings of Kafka's consumer, as for TLS and SASL. Default: QLOG_KAFKA_PROPERTIES")
    private @Nullable String properties;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "The consumer group. Default: group.id in the properties, or " + DEFAULT_GROUP)
    private @Nullable String group;

    @Option(
            names = "--split-after",
            paramLabel = "TIME",
            description = "A trace that has not ended after between once and twice this time gets its file, and goes"
                    + " on in another. Default: ${DEFAULT-VALUE}")
    private String splitAfter = "15m";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this text.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    private final Environment environment = Environment.ofThisProcess();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private CollectorCommand() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT %4$s %5$s%n");
        System.exit(
                new CommandLine(new CollectorCommand()).setExpandAtFiles(false).execute(arguments));
    }

    @Override
    public Integer call() {
        try {
            Topic topic = new Topic(
                    required(bootstrap, "--bootstrap", Topic.BOOTSTRAP),
                    required(topicName, "--topic", Topic.NAME),
                    given(properties, Topic.PROPERTIES)
                            .map(Topic::readProperties)
                            .orElse(Map.of()));
            collect(topic, Path.of(required(directory, "--dir", "QLOGDIR")), splitPeriodMillis());
            return ExitCode.OK;
        } catch (IllegalArgumentException e) {
            return fail(ExitCode.USAGE, e.getMessage());
        } catch (IOException e) {
            return fail(ExitCode.SOFTWARE, "cannot write its files, and leaves the rest on the topic: " + e);
        } catch (KafkaException e) {
            return fail(ExitCode.SOFTWARE, "cannot read the topic: " + Topic.describe(e));
        } finally {
            ended.complete(true);
        }
    }

    private void collect(Topic topic, Path into, long splitPeriodMillis) throws IOException {
        String groupId = group == null
                ? topic.properties().getOrDefault("group.id", DEFAULT_GROUP).toString()
                : group;
        LongAdder faults = new LongAdder();
        CollectedFiles output = new CollectedFiles(into, topic.name(), groupId);
        TopicCollector collector = new TopicCollector(
                TopicCollector.connect(topic, groupId),
                topic,
                output,
                splitPeriodMillis,
                new Reporter(faults::increment));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            collector.stop();
            var unused = ended.completeOnTimeout(false, 30, TimeUnit.SECONDS).join();
        }));
        say("collects " + topic + " into " + into + " for the group " + groupId);
        collector.run();
        say("stopped after " + output.published() + " files and " + faults.sum() + " faults");
    }

    private long splitPeriodMillis() {
        String accepted = "a time of at least 1s, such as 90s, 15m or 2h";
        try {
            long millis = TimeUnit.NANOSECONDS.toMillis(Quantities.nanosOf(Quantities.time(splitAfter.strip())));
            if (millis < 1000) {
                throw new IllegalArgumentException(accepted);
            }
            return millis;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--split-after cannot be \"" + splitAfter + "\". Accepted: " + accepted, e);
        }
    }

    private Optional<String> given(@Nullable String value, String variable) {
        return Optional.ofNullable(value).filter(text -> !text.isBlank()).or(() -> environment.value(variable));
    }

    private String required(@Nullable String value, String option, String variable) {
        return given(value, variable)
                .orElseThrow(
                        () -> new IllegalArgumentException("needs " + option + " or " + variable + "; see --help"));
    }

    private static int fail(int status, @Nullable String message) {
        say(message);
        return status;
    }

    private static void say(@Nullable String message) {
        System.err.println("qlog-collector: " + message);
    }
}
