package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Declares that a method begins an event, and returns its builder. Overloads of a declared method need no annotation.
 *
 * <p>A name with "custom " before it is one that the schema lacks, and {@link Field#CUSTOM} alone stands for the newest
 * name. Such an event has the fields of draft-13.
 */
@Target(ElementType.METHOD)
public @interface Event {
    /** The name in draft-13. */
    String value();

    /** The name in draft-10; by default that of draft-13. */
    String draft10() default Field.SAME;

    /** The name in 0.3; by default that of draft-10. */
    String schema03() default Field.SAME;

    /** {@code core}, {@code base} or {@code extra}. */
    String importance();

    /** A list that is optional in other events and required in this one. */
    String requires() default "";

    /** Whether the list that it requires must have an item. */
    boolean nonEmpty() default false;
}
