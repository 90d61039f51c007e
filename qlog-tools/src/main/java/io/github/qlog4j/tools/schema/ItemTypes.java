package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the type of an item from its tags. */
final class ItemTypes {
    private ItemTypes() {}

    /** An empty item of the type whose tags the fields have, else of the type without tags, else null. */
    static @Nullable Decoded choose(DeclaredMember list, Map<String, Object> fields) {
        ObjectShape untagged = null;
        ObjectShape unsure = null;
        for (ObjectShape type : Declarations.itemsOf(list)) {
            if (type.tags.isEmpty()) {
                untagged = type;
            } else if (has(fields, type.tags.get(0))) {
                if (type.tags.stream().allMatch(tag -> has(fields, tag))) {
                    return new Decoded(type, fields);
                }
                unsure = unsure == null ? type : unsure;
            }
        }
        if (unsure != null) {
            Decoded decoded = new Decoded(unsure, fields);
            decoded.typeIsSure = false;
            return decoded;
        }
        return untagged == null ? null : new Decoded(untagged, fields);
    }

    private static boolean has(Map<String, Object> fields, FieldOutput tag) {
        return Objects.equals(tag.constant(), fields.get(tag.key()));
    }
}
