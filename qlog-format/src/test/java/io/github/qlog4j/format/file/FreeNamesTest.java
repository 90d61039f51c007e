package io.github.qlog4j.format.file;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeNamesTest {
    @TempDir
    Path directory;

    /** {@code qlog split} names files after groups, which may be any text. */
    @ParameterizedTest
    @ValueSource(strings = {"eu-west", "ab-12", "unnamed_pool", "unnamedpool"})
    void aNameThatIsTakenKeepsAllOfItselfBeforeItsNumber(String stem) throws IOException {
        assertEquals(directory.resolve(stem + "_server.sqlog"), FreeNames.finish(draft(), stem + "_server.sqlog"));
        assertEquals(directory.resolve(stem + "-2_server.sqlog"), FreeNames.finish(draft(), stem + "_server.sqlog"));
    }

    @Test
    void anAnnouncedNameThatIsTakenAllTheSameGivesWayToAnotherOfOurs() throws IOException {
        Files.createFile(directory.resolve("ab_server.sqlog"));

        assertEquals(directory.resolve("ab-2_server.sqlog"), FreeNames.finishOwn(draft(), "ab-2_server.sqlog"));
        assertEquals(directory.resolve("ab-3_server.sqlog"), FreeNames.finishOwn(draft(), "ab-2_server.sqlog"));
    }

    private Path draft() throws IOException {
        return Files.createFile(directory.resolve("draft"));
    }
}
