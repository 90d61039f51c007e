package io.github.qlog4j.kafka;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** What a running process has printed; reading it keeps the process from stalling on a full pipe. */
public final class Transcript {
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();

    public Transcript(Process process) {
        Thread reader = new Thread(() -> {
            try {
                process.getInputStream().transferTo(text);
            } catch (IOException killed) {
                // What was read stays.
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public String toString() {
        return text.toString(StandardCharsets.UTF_8);
    }
}
