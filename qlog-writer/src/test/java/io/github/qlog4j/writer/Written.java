package io.github.qlog4j.writer;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** One trace that went through the real writer into a directory of its own. */
record Written(Path path, QlogFile file, QlogStats stats) {
    static final byte[] ODCID = {(byte) 0xc0, (byte) 0xff, (byte) 0xee, 1, 2, 3, 4, 5};

    static Written by(QlogWriter writer, Path parent, Consumer<Trace> events) {
        return byAgent(writer, parent, qlog -> {
            try (Trace trace = qlog.openTrace(ODCID, VantagePoint.SERVER)) {
                events.accept(trace);
            }
        });
    }

    static Written byAgent(QlogWriter writer, Path parent, Consumer<Qlog> work) {
        try {
            Path directory = Files.createTempDirectory(parent, "trace");
            Qlog qlog = writer.directory(directory).overflow(Overflow.BLOCK).start();
            try (qlog) {
                work.accept(qlog);
            }
            return new Written(QlogFile.list(directory).get(0), QlogFile.only(directory), qlog.stats());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<JsonElement> data() {
        return file.events().stream().map(event -> event.get("data")).toList();
    }

    JsonObject firstData() {
        return data().get(0).getAsJsonObject();
    }

    List<String> names() {
        return file.events().stream()
                .map(event -> event.get("name").getAsString())
                .toList();
    }
}
