package io.github.qlog4j.codegen.model;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.TypeElement;

/**
 * A declared event.
 *
 * @param id its number in records; the custom event has the highest
 * @param group the method of {@code Trace} that leads to it, or empty for the custom event
 */
public record DeclaredEvent(
        int id,
        String group,
        Map<Schema, Name> names,
        String importance,
        TypeElement builder,
        List<DeclaredMember> members,
        SetterCall begin,
        List<SetterCall> setters) {

    /** The event's name in a schema, and whether that schema lacks the event. */
    public record Name(String text, boolean custom) {}

    public Name nameIn(Schema schema) {
        return Objects.requireNonNull(names.get(schema));
    }

    public boolean isUserDefined() {
        return group.isEmpty();
    }

    public String method() {
        return begin.overloads().get(0).getSimpleName().toString();
    }

    /** The name of its constant in the API's {@code DeclaredEvent}. */
    public String constant() {
        return isUserDefined() ? "CUSTOM" : constantOf(group + "_" + method());
    }

    /** The event's own fields, in the order of their bits in the record's head. */
    public List<DeclaredValue> slots() {
        return members.stream()
                .filter(DeclaredMember.Slot.class::isInstance)
                .map(member -> ((DeclaredMember.Slot) member).value())
                .toList();
    }

    public static String constantOf(String camelCase) {
        return camelCase.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
    }
}
