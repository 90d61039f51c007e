package io.github.qlog4j.codegen.model;

import io.github.qlog4j.format.schema.EnumWords;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;

/**
 * Everything that {@code qlog-api} declares.
 *
 * @param groups the interfaces that begin events, by the method of {@code Trace} that returns them
 */
public record DeclaredApi(Map<String, TypeElement> groups, List<DeclaredEvent> events, List<EnumWords> enums) {
    /** The events that the drafts define. */
    public List<DeclaredEvent> standardEvents() {
        return events.stream().filter(event -> !event.isUserDefined()).toList();
    }

    public List<DeclaredEvent> eventsOf(String group) {
        return events.stream().filter(event -> event.group().equals(group)).toList();
    }
}
