package io.github.qlog4j.codegen.model;

import java.util.List;

/**
 * A part of an event or list item. An entry is a piece of a record's tail that one call appends; its id says which
 * method did.
 */
public sealed interface Member {
    Placement placement();

    /** A member that holds one value. */
    sealed interface Scalar extends Member {
        Value value();
    }

    /** A field of the event itself. */
    record Slot(Value value, Placement placement) implements Scalar {}

    /** An argument of an item's method, at a word of its entry or, for a boolean, at a flag of the entry's head. */
    record Argument(Value value, Placement placement, int position) implements Scalar {}

    /** An optional field of an item, in an entry of its own after the item's. */
    record Detail(Value value, Placement placement, int entryId) implements Scalar {}

    /** The constants that mark an item's type. */
    record Tag(Placement placement) implements Member {}

    /** A list, or with {@code single} only its last item. */
    record Items(Placement placement, boolean single, boolean nonEmpty, List<ItemType> types) implements Member {}

    /** Names and values of the caller's choice. */
    record FreeForm(Placement placement, Privacy privacy, boolean registeredKeys, int entryId) implements Member {}
}
