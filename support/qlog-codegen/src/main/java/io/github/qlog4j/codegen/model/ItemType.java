package io.github.qlog4j.codegen.model;

import java.util.List;

/** What one method adds to a list: a frame, header or plain number, for example. */
public record ItemType(String name, int entryId, List<Member> members) {
    /** Whether the schema has no such item, so that it is written as in draft-13. */
    public boolean isCustomIn(Draft draft) {
        return members.stream()
                .filter(Member.Tag.class::isInstance)
                .flatMap(tag -> tag.placement().in(draft).stream())
                .anyMatch(Output::custom);
    }
}
