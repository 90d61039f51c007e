package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Declares how an enum constant is written. Without it: its name in lower case, in every schema. */
@Target(ElementType.FIELD)
public @interface Word {
    /** The word. */
    String value() default "";

    /** The schemas that have the word, as {@code QLOG_SCHEMA} names them; the others keep it as a custom value. */
    String[] in() default {"0.3", "draft-10", "draft-13"};
}
