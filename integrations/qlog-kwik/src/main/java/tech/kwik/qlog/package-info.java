/** The class that a Kwik server looks for by name. */
@NullMarked
package tech.kwik.qlog;

import org.jspecify.annotations.NullMarked;
