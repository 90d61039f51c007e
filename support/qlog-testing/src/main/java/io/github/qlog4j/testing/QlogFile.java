package io.github.qlog4j.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdInputStream;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;

/** A written file as a strict parser that shares no code with the product reads it. */
public record QlogFile(JsonObject header, JsonObject trace, List<JsonObject> events) {
    /** The entries of a directory by name, without hidden ones. */
    public static List<Path> list(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the one file that a directory must hold. */
    public static QlogFile only(Path directory) {
        List<Path> files = list(directory);
        assertEquals(1, files.size(), files::toString);
        return read(files.get(0));
    }

    /** Reads the one file that a directory must hold of this vantage point, such as {@code server}. */
    public static QlogFile only(Path directory, String vantagePoint) {
        List<Path> files = list(directory).stream()
                .filter(file -> file.getFileName().toString().contains("_" + vantagePoint + "."))
                .toList();
        assertEquals(1, files.size(), files::toString);
        return read(files.get(0));
    }

    public static QlogFile read(Path file) {
        return parse(text(file));
    }

    /** The file's content, unpacked as its suffix says; it must be UTF-8. */
    public static String text(Path file) {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = unpack(file.toString(), packed)) {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(file.toString(), e);
        }
    }

    public static QlogFile parse(String text) {
        if (!text.startsWith("\u001e")) {
            JsonObject header = StrictJson.parse(text).getAsJsonObject();
            JsonObject trace = header.getAsJsonArray("traces").get(0).getAsJsonObject();
            List<JsonElement> events = trace.remove("events").getAsJsonArray().asList();
            return new QlogFile(
                    header,
                    trace,
                    events.stream().map(JsonElement::getAsJsonObject).toList());
        }
        List<JsonObject> records = Arrays.stream(text.substring(1).split("\u001e", -1))
                .map(QlogFile::parseRecord)
                .toList();
        return new QlogFile(
                records.get(0), records.get(0).getAsJsonObject("trace"), records.subList(1, records.size()));
    }

    /** The events whose name, after its namespace, is the given one. */
    public List<JsonObject> named(String name) {
        return events.stream()
                .filter(event -> event.get("name").getAsString().endsWith(":" + name))
                .toList();
    }

    /** The {@code data} of each event that {@link #named} gives. */
    public List<JsonObject> data(String name) {
        return named(name).stream().map(event -> event.getAsJsonObject("data")).toList();
    }

    /** The sum of a number that stands beside {@code name} in some events, such as {@code dropped_events}. */
    public long sum(String key) {
        return events.stream()
                .filter(event -> event.has(key))
                .mapToLong(event -> event.get(key).getAsLong())
                .sum();
    }

    private static JsonObject parseRecord(String text) {
        assertTrue(text.endsWith("\n"), () -> "a record ends in a line feed: " + text);
        return StrictJson.parse(text).getAsJsonObject();
    }

    private static InputStream unpack(String name, InputStream in) throws IOException {
        if (name.endsWith(".gz")) {
            return new GZIPInputStream(in);
        }
        if (name.endsWith(".zst")) {
            return new ZstdInputStream(in);
        }
        return name.endsWith(".br") ? new BrotliInputStream(in) : in;
    }
}
