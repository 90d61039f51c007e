package io.github.qlog4j.codegen.model;

import io.github.qlog4j.format.schema.DeclaredValue;
import java.util.List;
import javax.lang.model.element.ExecutableElement;

/** What a method of the API and its overloads do to the record. */
public record SetterCall(Effect effect, int entryId, List<DeclaredValue> values, List<ExecutableElement> overloads) {
    /** Where the values go. */
    public enum Effect {
        SET_SLOTS,
        ADD_ENTRY,
        /** Adds an item that is nothing but its one value, unless that is null. */
        ADD_VALUE,
        ADD_MEMBER
    }
}
