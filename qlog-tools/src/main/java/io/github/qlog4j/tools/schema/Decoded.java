package io.github.qlog4j.tools.schema;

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

    final Shape shape;
    final IdentityHashMap<Member, Object> values = new IdentityHashMap<>(8);
    /** Unset members that stood there as a placeholder, or were redacted. */
    final Set<Member> blanked = new HashSet<>();
    /** The outputs that held something, kept only while checking. */
    final Set<Output> seen = new HashSet<>(0);
    /** The fields that no member took. */
    final Map<String, Object> rest;

    /** False if a tag that chooses between types is absent, as {@code error_space} may be. */
    boolean typeIsSure = true;

    Decoded(Shape shape, Map<String, Object> rest) {
        this.shape = shape;
        this.rest = rest;
    }

    @Nullable
    Object valueOf(String memberName) {
        for (Member member : shape.members) {
            if (member.name.equals(memberName)) {
                return values.get(member);
            }
        }
        return null;
    }

    boolean holds(Output output) {
        for (Output.Term term : output.condition()) {
            Object value = valueOf(term.member());
            Object word = value instanceof Code code ? (code.standard() ? "" : Code.UNKNOWN) : value;
            if (term.negated()
                    == (word != null && (term.words().isEmpty() || term.words().contains(word)))) {
                return false;
            }
        }
        return true;
    }
}
