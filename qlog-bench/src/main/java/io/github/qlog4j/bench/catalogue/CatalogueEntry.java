package io.github.qlog4j.bench.catalogue;

import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.event.CustomEvent;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.bench.script.ApiCall;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The events that show one event type. A choice is the list of ways to call a method: each overload with each of its
 * values. Round n takes the nth way of every choice, so the longest choice says how many rounds are needed.
 */
final class CatalogueEntry {
    private final Object source;
    private final List<ApiCall> starts;
    private final List<List<ApiCall>> setters = new ArrayList<>();
    private final Map<String, ItemChoice> items = new TreeMap<>();

    /** @param required whether the event is not valid with this item's list empty */
    private record ItemChoice(List<String> parents, boolean single, boolean required, List<ApiCall> calls) {
        ItemChoice(Item item, List<ApiCall> calls) {
            this(List.of(item.of()), item.single(), item.in().value()[0].matches("required [\\w.]+"), calls);
        }
    }

    CatalogueEntry(Object source, List<Method> overloads, Arguments arguments) {
        this.source = source;
        starts = arguments.callsOf(overloads);
        Class<?> builder = overloads.get(0).getReturnType();
        byName(builder).forEach((name, methods) -> {
            Optional<Item> item = methods.stream()
                    .map(method -> method.getAnnotation(Item.class))
                    .filter(Objects::nonNull)
                    .findAny();
            // What all events share is shown once, on the custom event.
            boolean shown = builder == CustomEvent.class || methods.get(0).getDeclaringClass() != EventBuilder.class;
            if (item.isPresent()) {
                items.put(name, new ItemChoice(item.get(), arguments.callsOf(methods)));
            } else if (shown && !name.equals("log")) {
                setters.add(arguments.callsOf(methods));
            }
        });
    }

    static Map<String, List<Method>> byName(Class<?> type) {
        return ApiCall.methodsOf(type).stream()
                .collect(Collectors.groupingBy(Method::getName, TreeMap::new, Collectors.toList()));
    }

    /** An event has items if its type has any, since some lists must not be empty. */
    void log() {
        int rounds = Math.max(
                starts.size(), setters.stream().mapToInt(List::size).max().orElse(0));
        if (items.isEmpty()) {
            IntStream.range(0, rounds)
                    .forEach(round -> withAllSetters(begin(round), round).log());
        }
        items.values().forEach(item -> logItem(item, rounds));
        // Some fields are written only when another is absent.
        for (List<ApiCall> setter : setters) {
            EventBuilder<?> builder = begin(0);
            items.values().forEach(item -> add(item, builder, 0));
            setter.get(0).on(builder);
            builder.log();
        }
    }

    /** An item gets events of its own, since a setter applies to the latest item. */
    private void logItem(ItemChoice item, int rounds) {
        for (int round = 0; round < (item.single ? Math.max(rounds, item.calls.size()) : rounds); round++) {
            EventBuilder<?> builder = begin(round);
            items.values().stream().filter(other -> other.required).limit(1).forEach(other -> add(other, builder, 0));
            for (int way = 0; way < (item.single ? 1 : item.calls.size()); way++) {
                add(item, builder, round + way);
            }
            withAllSetters(builder, round).log();
        }
    }

    private void add(ItemChoice item, EventBuilder<?> builder, int way) {
        if (!item.parents.isEmpty()) {
            add(Objects.requireNonNull(items.get(pick(item.parents, way))), builder, way);
        }
        pick(item.calls, way).on(builder);
    }

    private EventBuilder<?> begin(int round) {
        return (EventBuilder<?>) pick(starts, round).on(source);
    }

    private EventBuilder<?> withAllSetters(EventBuilder<?> builder, int round) {
        setters.forEach(setter -> pick(setter, round).on(builder));
        return builder;
    }

    private static <T> T pick(List<T> ways, int round) {
        return ways.get(round % ways.size());
    }
}
