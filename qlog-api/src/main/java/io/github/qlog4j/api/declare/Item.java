package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares that a method adds an item to a list; its arguments are the item's fields. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Item {
    /** The list. Methods of one interface that give the same path add to the same list. */
    Field in();

    /** Constants that mark the item's type. If the schema lacks them, the item has the fields of draft-13. */
    Field with() default @Field({});

    /** The item methods whose latest item holds the list. By default the event holds it. */
    String[] of() default {};

    /** Whether the path holds the last item alone, not a list. */
    boolean single() default false;

    /** Whether the list, where it is written, must have an item. */
    boolean nonEmpty() default false;
}
