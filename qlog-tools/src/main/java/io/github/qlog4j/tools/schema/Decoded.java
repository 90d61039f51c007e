package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An event or item as the values of its members, free of any schema, and whatever else it held. */
final class Decoded {
    /** Text that may also be known as the bytes that it was made from. */
    record Text(String text, @Nullable String hex) {}

    /** An item of a list: decoded, or as it was written if its type is not declared. */
    record Item(@Nullable Decoded decoded, @Nullable Object written) {}

    record Items(List<Item> list) {}

    final ObjectShape shape;
    final IdentityHashMap<DeclaredMember, Object> values = new IdentityHashMap<>(8);
    /** Unset members that stood there as a placeholder, or were redacted. */
    final Set<DeclaredMember> blanked = Collections.newSetFromMap(new IdentityHashMap<>(2));
    /** The outputs that held something, kept only while checking. */
    final Set<FieldOutput> seen = new HashSet<>(0);
    /** The fields that no member took. */
    final Map<String, Object> rest;

    /** False if a tag that chooses between types is absent, as {@code error_space} may be. */
    boolean typeIsSure = true;

    Decoded(ObjectShape shape, Map<String, Object> rest) {
        this.shape = shape;
        this.rest = rest;
    }

    @Nullable
    Object valueOf(String memberName) {
        for (DeclaredMember member : shape.members) {
            if (member.name().equals(memberName)) {
                return values.get(member);
            }
        }
        return null;
    }

    boolean holds(FieldOutput output) {
        for (FieldOutput.Term term : output.condition()) {
            Object value = valueOf(term.member());
            Object word = value instanceof NamedCode code ? (code.standard() ? "" : NamedCode.UNKNOWN) : value;
            if (term.negated()
                    == (word != null && (term.words().isEmpty() || term.words().contains(word)))) {
                return false;
            }
        }
        return true;
    }
}
