package io.github.qlog4j.kafka;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.QlogFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Events to log, and the files that came of them. */
public final class Traffic {
    private Traffic() {}

    public static Trace open(Qlog qlog, int connection) {
        return qlog.openTrace(ByteBuffer.allocate(4).putInt(connection).array(), VantagePoint.SERVER);
    }

    public static void packets(Trace trace, int first, int count) {
        for (int number = first; number < first + count; number++) {
            trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(number).log();
        }
    }

    /** Events of about 4000 bytes that hardly compress. */
    public static void noise(Trace trace, Random random, int count) {
        byte[] bytes = new byte[3000];
        for (int i = 0; i < count; i++) {
            random.nextBytes(bytes);
            trace.loglevel().info(Base64.getEncoder().encodeToString(bytes)).log();
        }
    }

    public static long countFiles(Path... directories) {
        long count = 0;
        for (Path directory : directories) {
            count += Files.isDirectory(directory) ? QlogFile.list(directory).size() : 0;
        }
        return count;
    }

    /** Each file's unpacked text by its name, which must be in one directory only. */
    public static Map<String, String> texts(Path... directories) {
        Map<String, String> texts = new TreeMap<>();
        for (Path directory : directories) {
            for (Path file : QlogFile.list(directory)) {
                if (texts.put(file.getFileName().toString(), QlogFile.text(file)) != null) {
                    throw new AssertionError("made twice: " + file);
                }
            }
        }
        return texts;
    }
}
