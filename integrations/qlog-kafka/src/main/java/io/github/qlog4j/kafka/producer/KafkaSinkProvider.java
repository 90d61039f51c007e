package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.kafka.topic.Topic;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.SinkContext;
import io.github.qlog4j.writer.sink.SinkProvider;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lets the environment choose Kafka. */
public final class KafkaSinkProvider implements SinkProvider {
    @Override
    public Set<String> variables() {
        return Set.of(Topic.BOOTSTRAP, Topic.NAME, Topic.PROPERTIES, TopicSink.BUFFER);
    }

    @Override
    public Optional<Sink> create(SinkContext context) {
        if (variables().stream().allMatch(variable -> context.setting(variable).isEmpty())) {
            return Optional.empty();
        }
        Topic topic = new Topic(
                required(context, Topic.BOOTSTRAP),
                required(context, Topic.NAME),
                context.setting(Topic.PROPERTIES).map(Topic::readProperties).orElse(Map.of()));
        long buffer = context.setting(TopicSink.BUFFER)
                .map(KafkaSinkProvider::bufferOrDefault)
                .orElse(TopicSink.DEFAULT_BUFFER_BYTES);
        return Optional.of(new TopicSink(TopicSink.checked(topic), buffer));
    }

    private static String required(SinkContext context, String variable) {
        return context.setting(variable)
                .orElseThrow(() -> new IllegalArgumentException("sending to Kafka needs " + variable + " too"));
    }

    private static long bufferOrDefault(String text) {
        try {
            return TopicSink.checkedBuffer(Quantities.size(text));
        } catch (IllegalArgumentException e) {
            Reporter.warn(TopicSink.BUFFER + "=\"" + text + "\" is not valid, so it is ignored. Accepted: "
                    + TopicSink.ACCEPTED_BUFFER);
            return TopicSink.DEFAULT_BUFFER_BYTES;
        }
    }
}
