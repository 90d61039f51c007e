package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.TraceNote;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the traces of one chain that have a name. The index has only its hash, so a new hit is checked against the
 * notes of its stripe.
 */
final class NameSearch extends StripeReader {
    private final String name;
    private final int hash;
    private final SegmentReading reading;
    private final Map<Long, TraceNote> found = new TreeMap<>();

    NameSearch(String name, SegmentReading reading) {
        super(reading, Stripes.NONE);
        this.name = name;
        this.reading = reading;
        hash = IndexKeys.hashOf(name);
    }

    /** By their ids. */
    Map<Long, TraceNote> found() {
        return found;
    }

    void searchIn(Segment segment) throws IOException {
        try (SegmentReader reader = new SegmentReader(segment.path(), segment.size(), reading)) {
            stripes = reader.stripesWith((itsHash, id) -> itsHash == hash && !found.containsKey(id));
            if (stripes != Stripes.NONE) {
                reader.readDefinitions(this);
                while (reader.readBlock(stripes, false, this)) {}
            }
        } catch (NoSuchFileException deletedMeanwhile) {
            // With it have gone the traces that were only there.
        }
    }

    @Override
    void note(TraceNote note, boolean last) {
        if (IndexKeys.names(name, note.properties())) {
            found.putIfAbsent(note.id(), note);
        }
    }
}
