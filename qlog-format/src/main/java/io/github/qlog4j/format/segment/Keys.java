package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** What a segment's index knows a trace by: a hash of its ODCID and one of its group_id, each with the trace's id. */
final class Keys {
    private Keys() {}

    /** Says which entries are looked for. */
    interface Filter {
        boolean matches(int hash, long traceId);
    }

    /** Adds a trace's entries whole or, if the heap is full, not at all. One without a name gets that of the empty text. */
    static void append(TraceNote note, ByteWriter to) {
        int odcid = hashOf(note.properties().get(TraceNote.ODCID) instanceof String text ? text : "");
        int group = note.properties().get(TraceNote.GROUP_ID) instanceof String text ? hashOf(text) : odcid;
        to.reserve(2 * (Integer.BYTES + ByteWriter.MAX_VARINT_BYTES));
        to.bigEndian(odcid, Integer.BYTES).varint(note.id());
        if (group != odcid) {
            to.bigEndian(group, Integer.BYTES).varint(note.id());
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
