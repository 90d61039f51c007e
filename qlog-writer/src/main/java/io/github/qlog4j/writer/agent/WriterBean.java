package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.writer.config.Setting;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.InvalidAttributeValueException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ReflectionException;

/** Shows every counter of {@link QlogStats} over JMX, and lets an operator set the level and the sample rate. */
final class WriterBean implements DynamicMBean {
    private static final String LEVEL = "Level";
    private static final String SAMPLE_RATE = "SampleRate";

    private final Qlog agent;

    WriterBean(Qlog agent) {
        this.agent = agent;
    }

    @Override
    public Object getAttribute(String name) throws AttributeNotFoundException {
        Object value = values().get(name);
        if (value == null) {
            throw new AttributeNotFoundException(name);
        }
        return value;
    }

    @Override
    public AttributeList getAttributes(String[] names) {
        Map<String, Object> values = values();
        return new AttributeList(Arrays.stream(names)
                .filter(values::containsKey)
                .map(name -> new Attribute(name, values.get(name)))
                .toList());
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException, InvalidAttributeValueException {
        String text = String.valueOf(attribute.getValue()).strip();
        try {
            switch (attribute.getName()) {
                case LEVEL -> agent.setLevel(Setting.LEVEL.parse(text));
                case SAMPLE_RATE -> agent.setSampleRate(Setting.SAMPLE.parse(text));
                default -> throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
            }
        } catch (IllegalArgumentException e) {
            throw new InvalidAttributeValueException("\"" + text + "\" is not valid. Accepted: " + e.getMessage());
        }
    }

    @Override
    public AttributeList setAttributes(AttributeList attributes) {
        AttributeList set = new AttributeList();
        for (Attribute attribute : attributes.asList()) {
            try {
                setAttribute(attribute);
                set.add(attribute);
            } catch (JMException refused) {
                // JMX reports it by its absence from the result.
            }
        }
        return set;
    }

    @Override
    public Object invoke(String operation, Object[] arguments, String[] signature) throws ReflectionException {
        throw new ReflectionException(new NoSuchMethodException(operation));
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        MBeanAttributeInfo[] attributes = values().entrySet().stream()
                .map(value -> new MBeanAttributeInfo(
                        value.getKey(),
                        value.getValue().getClass().getName(),
                        value.getKey(),
                        true,
                        !(value.getValue() instanceof Long),
                        false))
                .toArray(MBeanAttributeInfo[]::new);
        return new MBeanInfo(Qlog.class.getName(), "A qlog4j agent", attributes, null, null, null);
    }

    private Map<String, Object> values() {
        QlogStats stats = agent.stats();
        Map<String, Object> values = new TreeMap<>();
        for (Method counter : QlogStats.class.getMethods()) {
            if (counter.getParameterCount() == 0) {
                values.put(capitalized(counter.getName()), read(counter, stats));
            }
        }
        for (DropCause cause : DropCause.values()) {
            String name = Arrays.stream(cause.name().toLowerCase(Locale.ROOT).split("_", -1))
                    .map(WriterBean::capitalized)
                    .collect(Collectors.joining());
            values.put("EventsDropped" + name, stats.eventsDropped(cause));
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

    private static String capitalized(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
