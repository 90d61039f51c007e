package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.writer.config.Setting;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.management.Attribute;
import javax.management.AttributeNotFoundException;
import javax.management.InvalidAttributeValueException;

/** Shows every counter of {@link QlogStats} over JMX, and lets an operator set the level and the sample rate. */
final class WriterBean extends ValuesBean {
    private static final String LEVEL = "Level";
    private static final String SAMPLE_RATE = "SampleRate";

    private final Qlog agent;

    WriterBean(Qlog agent) {
        super("A qlog4j agent");
        this.agent = agent;
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException, InvalidAttributeValueException {
        String text = String.valueOf(attribute.getValue()).strip();
        try {
            switch (attribute.getName()) {
                case LEVEL -> agent.setLevel(Setting.LEVEL.parse(text));
                case SAMPLE_RATE -> agent.setSampleRate(Setting.SAMPLE.parse(text));
                default -> super.setAttribute(attribute);
            }
        } catch (IllegalArgumentException e) {
            throw new InvalidAttributeValueException("\"" + text + "\" is not valid. Accepted: " + e.getMessage());
        }
    }

    @Override
    boolean isWritable(String name) {
        return name.equals(LEVEL) || name.equals(SAMPLE_RATE);
    }

    @Override
    Map<String, Object> values() {
        QlogStats stats = agent.stats();
        Map<String, Object> values = new TreeMap<>();
        for (Method counter : QlogStats.class.getMethods()) {
            if (counter.getParameterCount() == 0) {
                values.put(capitalized(counter.getName()), read(counter, stats));
            }
        }
        for (DropCause cause : DropCause.values()) {
            values.put("EventsDropped" + nameOf(cause), stats.eventsDropped(cause));
        }
        values.put(LEVEL, agent.level().name().toLowerCase(Locale.ROOT));
        values.put(SAMPLE_RATE, agent.sampleRate());
        return values;
    }

    private static Object read(Method counter, QlogStats stats) {
        try {
            return counter.invoke(stats);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A counter is not public", e);
        }
    }
}
