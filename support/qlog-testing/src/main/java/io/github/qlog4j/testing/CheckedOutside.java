package io.github.qlog4j.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test class a last test, which runs the outside checker on the files that the others wrote. Where the checker
 * is missing, only that test is skipped.
 */
@ExtendWith(KeptFiles.Lifecycle.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public interface CheckedOutside {
    /** Copies a file, or the qlog files below a directory, for the checker to read with these flags. */
    default void keepForChecker(Path path, String... flags) {
        KeptFiles.of(getClass()).add(path, flags);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    default void theOutsideCheckerAcceptsTheKeptFiles() {
        KeptFiles.of(getClass()).check();
    }
}
