package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.input.Decoding;
import io.github.qlog4j.wire.KeyLog;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the files that {@code --keys} names. No message quotes a line, since it may hold a secret. */
final class KeyFiles {
    private KeyFiles() {}

    static KeyLog read(List<Path> files, Console console) throws IOException {
        KeyLog keyLog = new KeyLog();
        for (Path file : files) {
            if (Files.isDirectory(file)) {
                throw new IOException(file + ": is a directory, not a key log");
            }
            try (InputStream raw = Files.newInputStream(file)) {
                read(file, raw, keyLog, console);
            }
        }
        return keyLog;
    }

    private static void read(Path file, InputStream raw, KeyLog keyLog, Console console) throws IOException {
        long secrets = 0;
        long others = 0;
        long firstOther = 0;
        InputStream text = Decoding.text(raw, problem -> console.warn(file + ": " + problem));
        try (LineNumberReader lines = new LineNumberReader(new InputStreamReader(text, StandardCharsets.UTF_8))) {
            for (String whole; (whole = lines.readLine()) != null; ) {
                // Files that were joined have a byte-order mark each.
                String line = whole.replace("\ufeff", "").strip();
                if (keyLog.add(line)) {
                    secrets++;
                } else if (!line.isEmpty() && !line.startsWith("#") && others++ == 0) {
                    firstOther = lines.getLineNumber();
                }
            }
        }
        if (secrets == 0) {
            throw new IOException(file + ": holds no TLS secret in the format of SSLKEYLOGFILE");
        }
        if (others > 0) {
            console.warn(file + ": line " + firstOther + " is no TLS secret"
                    + (others > 1 ? " (and " + (others - 1) + " more)" : ""));
        }
    }
}
