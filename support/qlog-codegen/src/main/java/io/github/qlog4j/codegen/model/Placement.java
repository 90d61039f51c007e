package io.github.qlog4j.codegen.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Where a member is written in each schema. */
public record Placement(Map<Draft, List<Output>> outputs) {
    public List<Output> in(Draft draft) {
        return outputs.getOrDefault(draft, List.of());
    }

    public Placement map(UnaryOperator<Output> change) {
        Map<Draft, List<Output>> changed = new EnumMap<>(Draft.class);
        outputs.forEach(
                (draft, list) -> changed.put(draft, list.stream().map(change).toList()));
        return new Placement(changed);
    }
}
