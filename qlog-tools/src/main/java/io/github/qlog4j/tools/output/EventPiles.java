package io.github.qlog4j.tools.output;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** Sorts events into numbered piles on disk, in bounded memory and with one file open at a time. */
final class EventPiles implements Closeable {
    private static final int HELD_CHARS = 16 << 20;

    private final Path directory;
    private final Map<Integer, StringBuilder> held = new HashMap<>();
    private long heldChars;

    interface Sink {
        void accept(Map<String, Object> event) throws IOException;
    }

    EventPiles(Path parent) throws IOException {
        directory = TemporaryFiles.track(Files.createTempDirectory(parent, ".qlog-"));
    }

    void add(int pile, Map<String, Object> event) throws IOException {
        String line = Json.text(event);
        held.computeIfAbsent(pile, key -> new StringBuilder()).append(line).append('\n');
        heldChars += line.length();
        if (heldChars > HELD_CHARS) {
            for (Map.Entry<Integer, StringBuilder> lines : held.entrySet()) {
                Files.writeString(
                        fileOf(lines.getKey()), lines.getValue(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
            held.clear();
            heldChars = 0;
        }
    }

    /** Gives a pile's events in their order, and forgets them. */
    void drain(int pile, Sink sink) throws IOException {
        if (Files.exists(fileOf(pile))) {
            drain(Files.newBufferedReader(fileOf(pile)), sink);
            Files.delete(fileOf(pile));
        }
        StringBuilder rest = held.remove(pile);
        if (rest != null) {
            drain(new BufferedReader(new StringReader(rest.toString())), sink);
        }
    }

    private static void drain(BufferedReader lines, Sink sink) throws IOException {
        try (lines) {
            for (String line; (line = lines.readLine()) != null; ) {
                sink.accept(JsonValues.object(Json.parse(line)));
            }
        }
    }

    private Path fileOf(int pile) {
        return directory.resolve(Integer.toString(pile));
    }

    @Override
    public void close() throws IOException {
        TemporaryFiles.delete(directory);
    }
}
