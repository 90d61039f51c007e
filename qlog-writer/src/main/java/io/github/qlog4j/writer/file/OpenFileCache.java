package io.github.qlog4j.writer.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that one consumer keeps open; the one unused for longest is closed to make room. */
final class OpenFileCache {
    private static final int MOST = 256;

    private final Map<GrowingFile, GrowingFile> open = new LinkedHashMap<>(16, 0.75f, true);
    private final int limit;

    /** Takes this consumer's share of an eighth of the process's descriptors. */
    OpenFileCache(int consumers) {
        limit = (int) Math.max(1, Math.min(MOST, processLimit() / 8) / consumers);
    }

    void used(GrowingFile file) {
        if (open.put(file, file) == null && open.size() > limit) {
            close(open.keySet().iterator().next());
        }
    }

    void forget(GrowingFile file) {
        open.remove(file);
    }

    /** After a failure: the process may be out of descriptors, and the host needs them more. */
    void closeAll() {
        while (!open.isEmpty()) {
            close(open.keySet().iterator().next());
        }
    }

    void close(GrowingFile file) {
        forget(file);
        try {
            file.close();
        } catch (IOException e) {
            // The descriptor is gone either way, and the next write meets the fault again.
        }
    }

    private static long processLimit() {
        try {
            Matcher line = Pattern.compile("Max open files +(\\d{1,18})")
                    .matcher(Files.readString(Path.of("/proc/self/limits")));
            return line.find() ? Long.parseLong(line.group(1)) : Long.MAX_VALUE;
        } catch (IOException | RuntimeException notLinux) {
            return Long.MAX_VALUE;
        }
    }
}
