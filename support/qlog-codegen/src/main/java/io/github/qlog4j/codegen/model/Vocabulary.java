package io.github.qlog4j.codegen.model;

import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;

/**
 * Everything that {@code qlog-api} declares.
 *
 * @param groups the interfaces that begin events, by the method of {@code Trace} that returns them
 */
public record Vocabulary(Map<String, TypeElement> groups, List<EventType> events, List<Words> enums) {
    /** The events that the drafts define. */
    public List<EventType> standardEvents() {
        return events.stream().filter(event -> !event.isUserDefined()).toList();
    }

    public List<EventType> eventsOf(String group) {
        return events.stream().filter(event -> event.group().equals(group)).toList();
    }
}
