package io.github.qlog4j.writer.safety;

import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps uncompressed traces by file name. */
@SuppressWarnings("JdkObsolete") // Tests read the texts while a consumer appends to them.
final class MemorySink implements Sink {
    final AtomicInteger writes = new AtomicInteger();
    final AtomicInteger closes = new AtomicInteger();

    /** Sees each piece first, and refuses it by throwing. */
    volatile TraceSink guard = piece -> {};

    private final Map<String, StringBuffer> texts = new ConcurrentHashMap<>();

    @Override
    public TraceSink open() {
        return piece -> {
            guard.write(piece);
            texts.computeIfAbsent(piece.fileName(), name -> new StringBuffer())
                    .append(StandardCharsets.UTF_8.decode(piece.bytes()));
            writes.incrementAndGet();
        };
    }

    @Override
    public void close(Duration timeout) {
        closes.incrementAndGet();
    }

    void refuse(String why) {
        guard = piece -> {
            throw new IOException(why);
        };
    }

    void accept() {
        guard = piece -> {};
    }

    QlogFile traceOf(int id) {
        return QlogFile.parse(texts.get(Traffic.stem(id) + ".sqlog").toString());
    }
}
