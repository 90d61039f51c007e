package io.github.qlog4j.codegen.model;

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
public record EventType(
        int id,
        String group,
        Map<Draft, Name> names,
        String importance,
        TypeElement builder,
        List<Member> members,
        Call begin,
        List<Call> setters) {

    /** The event's name in a schema, and whether that schema lacks the event. */
    public record Name(String text, boolean custom) {}

    public Name nameIn(Draft draft) {
        return Objects.requireNonNull(names.get(draft));
    }

    public boolean isUserDefined() {
        return group.isEmpty();
    }

    public String method() {
        return begin.overloads().get(0).getSimpleName().toString();
    }

    /** The name of its constant in the API's {@code EventType}. */
    public String constant() {
        return isUserDefined() ? "CUSTOM" : constantOf(group + "_" + method());
    }

    /** The event's own fields, in the order of their bits in the record's head. */
    public List<Value> slots() {
        return members.stream()
                .filter(Member.Slot.class::isInstance)
                .map(member -> ((Member.Slot) member).value())
                .toList();
    }

    public static String constantOf(String camelCase) {
        return camelCase.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
    }
}
