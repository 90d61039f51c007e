package io.github.qlog4j.writer.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders of events that a running agent meets only by chance. */
class FileOutletTest {
    @TempDir
    Path directory;

    private Path path;
    private Outlet outlet;

    @BeforeEach
    void open() throws IOException {
        path = directory.resolve("all.sqlog");
        outlet = new OutletOpener(path, Format.JSON_SEQ, Codec.NONE, file -> {}).open();
        write("header\n");
    }

    @AfterEach
    void close() throws IOException {
        outlet.close(false);
    }

    @Test
    void aTruncationJustBeforeAWriteLeavesNoFileWithoutAHeader() throws IOException {
        assertTrue(outlet.isIntact());
        Files.write(path, new byte[0]);

        assertThrows(RestartException.class, () -> write("event\n"));

        assertEquals(0, Files.size(path));
        assertFalse(outlet.isIntact());
    }

    /** Each search looks at every descriptor of the host, which an idle agent must not do again and again. */
    @Test
    void aFileThatWasNotFoundIsNotSearchedForAgain(@TempDir Path elsewhere) throws IOException {
        Path hidden = Files.createLink(elsewhere.resolve("hidden"), path);
        Files.delete(path);
        assertFalse(outlet.wasRotated());

        Files.move(hidden, directory.resolve("in plain sight"));

        assertFalse(outlet.wasRotated());
    }

    @Test
    void anInterruptThatClosesTheDescriptorLeavesTheFileWhole() throws IOException {
        Thread.currentThread().interrupt();
        assertThrows(ClosedByInterruptException.class, () -> write("lost\n"));

        assertTrue(outlet.isIntact());
        write("event\n");

        assertEquals("header\nevent\n", Files.readString(path));
    }

    private void write(String text) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        outlet.write(new Text(bytes, "all.sqlog", 1, false, 1, Codec.NONE, bytes), PieceJoiner.CONCATENATING);
    }

    private record Text(
            ByteBuffer bytes, String fileName, long index, boolean isLast, int events, Codec codec, ByteBuffer header)
            implements Piece {}
}
