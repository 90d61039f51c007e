package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Target;

/**
 * Declares where the value of a setter or argument goes in each schema: any number of outputs, with spaces between.
 *
 * <pre>
 * [+]path[:form][=constant][~fallback][?condition]
 *
 * +          the schema lacks this field; alone, it stands for the outputs of draft-13
 * path       keys joined by dots, below the event's data or the list item; "/" starts beside the data instead,
 *            and "." is the item itself. "!" after a key marks it as required in its object
 * =constant  writes this word in place of the value
 * ~fallback  the number for a required field that is unset. Without one, text and bytes are empty, a token is
 *            zeros, a list is empty, an enum is "unknown" if it has that word, and anything else is absent
 * ?condition terms joined by an ampersand: "field" is set, "field=a|b" has one of these words, "!" negates
 *
 * form              writes
 * u8, u16, u32      a number, which the schema limits to so many bits
 * text              the value, where the schema also takes any text
 * token             16 bytes
 * bytes             text as hexadecimal, only if it is not well-formed
 * first, several    a list's first item; the list, only if it has more than one
 * name              a code's name, or "unknown"
 * code              the code, only if it has no name of its own
 * narrowCode        as code, only if it fits 32 bits
 * wideCode          as code, only if it does not
 * nameOrCode        the name, else the code if it fits 32 bits, else "unknown"
 * listedNameOrCode  the name unless it is a crypto error, else the code if it fits 32 bits, else nothing
 * nameOrHex         the name, else the code as text such as "0x21"
 * </pre>
 */
@Target({ElementType.METHOD, ElementType.PARAMETER})
@Repeatable(Field.PerItem.class)
public @interface Field {
    /** As in the next newer schema. */
    String SAME = "=";

    /** The outputs in draft-13. */
    String value();

    /** The outputs in draft-10. */
    String v10() default SAME;

    /** The outputs in 0.3. */
    String v03() default SAME;

    /** How the value is written, where its Java type and name do not say. */
    Kind kind() default Kind.INFERRED;

    /** How the value is redacted. */
    Privacy privacy() default Privacy.PUBLIC;

    /**
     * The {@link Item} methods of the same interface whose latest item this field belongs to, with {@code *} for all
     * that no other annotation on the method names. By default it belongs to the event.
     */
    String[] of() default {};

    /** Holds the declarations of a field whose place depends on the item. */
    @Target(ElementType.METHOD)
    @interface PerItem {
        /** The declarations. */
        Field[] value();
    }
}
