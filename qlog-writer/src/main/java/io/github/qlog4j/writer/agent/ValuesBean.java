package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Qlog;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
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

/** An MBean whose attributes are read all at once, from one snapshot. None can be set, unless a subclass allows it. */
abstract class ValuesBean implements DynamicMBean {
    private final String description;

    ValuesBean(String description) {
        this.description = description;
    }

    abstract Map<String, Object> values();

    /** Values with the same names and types, for a client that only lists the attributes. */
    Map<String, Object> examples() {
        return values();
    }

    boolean isWritable(String name) {
        return false;
    }

    @Override
    public final Object getAttribute(String name) throws AttributeNotFoundException {
        Object value = values().get(name);
        if (value == null) {
            throw new AttributeNotFoundException(name);
        }
        return value;
    }

    @Override
    public final AttributeList getAttributes(String[] names) {
        Map<String, Object> values = values();
        return new AttributeList(Arrays.stream(names)
                .filter(values::containsKey)
                .map(name -> new Attribute(name, values.get(name)))
                .toList());
    }

    @Override
    public final AttributeList setAttributes(AttributeList attributes) {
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
    public final Object invoke(String operation, Object[] arguments, String[] signature) throws ReflectionException {
        throw new ReflectionException(new NoSuchMethodException(operation));
    }

    @Override
    public final MBeanInfo getMBeanInfo() {
        MBeanAttributeInfo[] attributes = examples().entrySet().stream()
                .map(value -> new MBeanAttributeInfo(
                        value.getKey(),
                        value.getValue().getClass().getName(),
                        value.getKey(),
                        true,
                        isWritable(value.getKey()),
                        false))
                .toArray(MBeanAttributeInfo[]::new);
        return new MBeanInfo(Qlog.class.getName(), description, attributes, null, null, null);
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException, InvalidAttributeValueException {
        throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
    }

    /** {@code RING_FULL} as {@code RingFull}. */
    static String nameOf(Enum<?> constant) {
        return Arrays.stream(constant.name().toLowerCase(Locale.ROOT).split("_", -1))
                .map(ValuesBean::capitalized)
                .collect(Collectors.joining());
    }

    static String capitalized(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }
}
