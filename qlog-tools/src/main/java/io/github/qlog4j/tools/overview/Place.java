package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.source.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/**
 * Where a connection's events are, so that they can be read again for its report.
 *
 * @param trace the number of its trace in the file; in segments, where a look-up has another order, a hash of its
 *     header
 * @param group its group_id, or empty
 */
public record Place(InputFile input, int trace, String group) {
    static int keyOf(InputFile input, int number, QlogTrace trace) {
        return input.segments() == null ? number : trace.fields().toString().hashCode();
    }

    /** Stays the same when the directory is read again. */
    public String key() {
        String name = (input.segments() == null ? input.name() : "") + "\n" + trace + "\n" + group;
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
