package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What makes an open segment a closed one.
 *
 * @param at where its whole blocks end; whatever the file has beyond is to be cut off
 * @param bytes what goes there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the bytes.
public record SegmentEnding(long at, byte[] bytes) {
    /**
     * Reads a segment whose writer has died, and makes its index anew. One that cannot be read is left whole, to be
     * closed all the same: only then can the limits delete it.
     *
     * @return empty if it has no records, so that it can be deleted
     */
    public static Optional<SegmentEnding> afterCrash(Path file, Packer packer, SegmentReading reading)
            throws IOException {
        try (SegmentReader reader = new SegmentReader(file, Long.MAX_VALUE, reading)) {
            SegmentId id = reader.readId();
            if (id == null && reader.hasNoBlockYet()) {
                return Optional.empty();
            }
            if (id == null || reader.hasIndex()) {
                return Optional.of(new SegmentEnding(reader.size(), new byte[0]));
            }
            SegmentBuilder builder = new SegmentBuilder(packer);
            builder.begin(id, reader.salt(), (block, length) -> {});
            Indexer indexer = new Indexer(builder, reading);
            while (reader.readBlock(Stripes.ALL, true, indexer)) {
                indexer.passOver(reader.position(), reader.stripesOfBlock());
            }
            return builder.hasRecords() ? Optional.of(builder.ending(EndCause.CRASH)) : Optional.empty();
        }
    }

    /** Tells a builder what it would know if it had written the blocks. */
    private static final class Indexer extends StripeReader {
        private final SegmentBuilder builder;

        Indexer(SegmentBuilder builder, SegmentReading reading) {
            super(reading, Stripes.ALL);
            this.builder = builder;
        }

        @Override
        public void item(long kind, ByteReader content) {
            ByteReader whole = content.copy();
            super.item(kind, content);
            if (ItemKind.isDefinition(kind)) {
                builder.note((int) kind, new ByteWriter(0).bytes(whole.array(), whole.position(), whole.remaining()));
            }
        }

        @Override
        void note(TraceNote note, boolean last) {
            builder.addKeys(note.id(), note.text(TraceNote.ODCID), note.text(TraceNote.GROUP_ID));
        }

        /** The damage stays in the table, so that every reader of the segment hears of it. */
        @Override
        public void lostUpTo(long end) {
            passOver(end, Stripes.ALL);
        }

        void passOver(long end, int stripes) {
            if (end > builder.size()) {
                builder.passOver(end, stripes);
            }
        }
    }
}
