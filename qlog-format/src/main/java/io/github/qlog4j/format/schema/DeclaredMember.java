package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Objects;

/**
 * A part of an event or list item. An entry is a piece of a record's tail that one call appends; its id says which
 * method did.
 */
public sealed interface DeclaredMember {
    Placement placement();

    ValueKind kind();

    /** That of its setter or parameter, by which a condition refers to it; empty unless it holds one value. */
    default String name() {
        return "";
    }

    default ValuePrivacy privacy() {
        return ValuePrivacy.PUBLIC;
    }

    /** Whether it is an item that stands alone, and not in a list. */
    default boolean single() {
        return false;
    }

    default List<FieldOutput> in(Schema schema) {
        return placement().in(schema);
    }

    default boolean isRequiredIn(Schema schema) {
        return in(schema).stream().anyMatch(output -> output.required() && !output.custom());
    }

    /** The words of its enum, if it is one. */
    default EnumWords words() {
        return EnumWords.NONE;
    }

    /** A member that holds one value. */
    sealed interface Scalar extends DeclaredMember {
        DeclaredValue value();

        @Override
        default ValueKind kind() {
            return value().kind();
        }

        @Override
        default String name() {
            return value().name();
        }

        @Override
        default ValuePrivacy privacy() {
            return value().privacy();
        }

        @Override
        default EnumWords words() {
            return Objects.requireNonNullElse(value().words(), EnumWords.NONE);
        }
    }

    /** A field of the event itself. */
    record Slot(DeclaredValue value, Placement placement) implements Scalar {}

    /** An argument of an item's method, at a word of its entry or, for a boolean, at a flag of the entry's head. */
    record Argument(DeclaredValue value, Placement placement, int position) implements Scalar {}

    /** An optional field of an item, in an entry of its own after the item's. */
    record Detail(DeclaredValue value, Placement placement, int entryId) implements Scalar {}

    /** The constants that mark an item's type. */
    record Tag(Placement placement) implements DeclaredMember {
        @Override
        public ValueKind kind() {
            return ValueKind.TAG;
        }
    }

    /** A list, or with {@code single} only its last item. */
    record Items(Placement placement, boolean single, boolean nonEmpty, List<ItemType> types)
            implements DeclaredMember {
        @Override
        public ValueKind kind() {
            return ValueKind.ITEMS;
        }
    }

    /** Names and values of the caller's choice. */
    record FreeForm(Placement placement, ValuePrivacy privacy, boolean registeredKeys, int entryId)
            implements DeclaredMember {
        @Override
        public ValueKind kind() {
            return ValueKind.OBJECT;
        }
    }
}
