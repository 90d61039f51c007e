package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.List;

/** What one method adds to a list: a frame, header or plain number, for example. */
public record ItemType(String name, int entryId, List<DeclaredMember> members) {
    /** Whether the schema has no such item, so that it is written as in draft-13. */
    public boolean isCustomIn(Schema schema) {
        return members.stream()
                .filter(DeclaredMember.Tag.class::isInstance)
                .flatMap(tag -> tag.placement().in(schema).stream())
                .anyMatch(FieldOutput::custom);
    }
}
