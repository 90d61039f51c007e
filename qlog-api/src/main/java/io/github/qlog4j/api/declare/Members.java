package io.github.qlog4j.api.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Declares that a method adds a name and a value of the caller's choice to an object. */
@Target(ElementType.METHOD)
public @interface Members {
    /** The object. */
    Field value();
}
