package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Where a member is written in each schema. */
public record Placement(Map<Schema, List<FieldOutput>> outputs) {
    public List<FieldOutput> in(Schema schema) {
        return outputs.getOrDefault(schema, List.of());
    }

    public Placement map(UnaryOperator<FieldOutput> change) {
        Map<Schema, List<FieldOutput>> changed = new EnumMap<>(Schema.class);
        outputs.forEach(
                (schema, list) -> changed.put(schema, list.stream().map(change).toList()));
        return new Placement(changed);
    }
}
