package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** What a segment's index knows a trace by: a hash of its ODCID and one of its group_id, each with the trace's id. */
final class IndexKeys {
    private IndexKeys() {}

    /** Says which entries are looked for. */
    interface Filter {
        boolean matches(int hash, long traceId);
    }

    /**
     * Adds a trace's entries whole or, if the heap is full, not at all. One without a name gets that of the empty text.
     */
    static void append(long traceId, @Nullable String odcid, @Nullable String groupId, ByteWriter to) {
        int ofOdcid = hashOf(odcid == null ? "" : odcid);
        int ofGroup = groupId == null ? ofOdcid : hashOf(groupId);
        to.reserve(2 * (Integer.BYTES + ByteWriter.MAX_VARINT_BYTES));
        to.bigEndian(ofOdcid, Integer.BYTES).varint(traceId);
        if (ofGroup != ofOdcid) {
            to.bigEndian(ofGroup, Integer.BYTES).varint(traceId);
        }
    }

    /** The set of the stripes that the matching entries' traces are in. */
    static int stripesOf(ByteReader entries, Filter filter) {
        int stripes = Stripes.NONE;
        while (entries.hasMore()) {
            int hash = (int) entries.bigEndian(Integer.BYTES);
            long traceId = entries.varint();
            stripes |= filter.matches(hash, traceId) ? Stripes.setOf(traceId) : Stripes.NONE;
        }
        return stripes;
    }

    static int hashOf(String name) {
        CRC32C hash = new CRC32C();
        hash.update(lowerCase(name).getBytes(StandardCharsets.UTF_8));
        return (int) hash.getValue();
    }

    static boolean names(String name, Map<String, Object> properties) {
        return Stream.of(TraceNote.ODCID, TraceNote.GROUP_ID)
                .anyMatch(key -> properties.get(key) instanceof String text
                        && lowerCase(text).equals(lowerCase(name)));
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
