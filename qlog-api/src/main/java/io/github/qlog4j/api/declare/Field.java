package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Target;

/**
 * Declares where the value of a setter or argument goes in each schema: any number of outputs, each a short phrase.
 *
 * <pre>
 * [custom] PLACE [beside data] [as FORM] [= WORD] [or else NUMBER] [if CONDITION]
 *
 * custom            the schema lacks this field
 * PLACE             keys joined by dots, below the event's data or the list's item; or "itself" for the item.
 *                   "required" marks the last key as one that its object must have, and "in" names an outer key
 *                   that is required too: "required frame_type in required frame"
 * beside data       the keys start in the event, and not in its data
 * = WORD            writes this word in place of the value
 * or else NUMBER    is written for a required field that is unset. Without it, text and bytes are empty, a token
 *                   is zeros, a list is empty, an enum is "unknown" if it has that word, and anything else is absent
 * CONDITION         terms about other setters, joined by "and": "localIpV4 is set", "localIpV4 is not set",
 *                   "frameType is reserved or unknown", "packetType is not retry"
 *
 * FORM              writes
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
    String SAME = "same";

    /** As in draft-13, but the schema lacks it. */
    String CUSTOM = "custom";

    /** The outputs in draft-13. */
    String[] value();

    /** The outputs in draft-10. */
    String[] draft10() default SAME;

    /** The outputs in 0.3. */
    String[] schema03() default SAME;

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
