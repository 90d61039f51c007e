package io.github.qlog4j.bench.demo;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.github.qlog4j.bench.measure.DirectoryContents;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** One line of the demo's listing, from reading the file back. */
record FileSummary(String name, long events, long bytes) {
    private static final int RECORD_SEPARATOR = 0x1e;

    static FileSummary of(Path file) throws IOException {
        Path here = Path.of("").toAbsolutePath();
        String name = (file.startsWith(here) ? here.relativize(file) : file).toString();
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return new FileSummary(name + " (not a regular file)", 0, 0);
        }
        try (InputStream text = new BufferedInputStream(DirectoryContents.unpack(file))) {
            return new FileSummary(name, countEvents(text), Files.size(file));
        } catch (NoSuchFileException e) {
            return new FileSummary(name + " (deleted to keep a limit)", 0, 0);
        }
    }

    private static long countEvents(InputStream text) throws IOException {
        text.mark(1);
        if (text.read() != RECORD_SEPARATOR) {
            text.reset();
            return countJsonEvents(text);
        }
        long events = 0;
        byte[] chunk = new byte[8192];
        for (int length = text.read(chunk); length >= 0; length = text.read(chunk)) {
            for (int i = 0; i < length; i++) {
                events += chunk[i] == RECORD_SEPARATOR ? 1 : 0;
            }
        }
        return events;
    }

    private static long countJsonEvents(InputStream text) throws IOException {
        long events = 0;
        try (JsonParser json = new JsonFactory().createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    JsonStreamContext list = json.getParsingContext().getParent();
                    events += list.inArray() && "events".equals(list.getParent().getCurrentName()) ? 1 : 0;
                }
            }
        }
        return events;
    }
}
