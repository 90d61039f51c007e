package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds the records in one consumer's journal files that, by the journal's notes, are not yet in their trace's file. It
 * sees the files as they were when it was opened, and changes none.
 *
 * <p>It reads them once, and keeps only the places of what is unwritten: about 150 bytes for each such trace and 10 for
 * each run of records. Once open, it is safe for any thread.
 */
public final class JournalReader implements Closeable {
    private static final int OFFSET_BITS = 48;
    private static final int USUAL_ITEM_BYTES = 256;

    private final List<FileChannel> files = new ArrayList<>();
    private final JournalDefinitions definitions = new JournalDefinitions();
    private final Map<Long, UnwrittenTrace> traces = new HashMap<>();
    private final Consumer<String> onDamage;

    /**
     * Compact records of one trace.
     *
     * @param position how many of its events came before them, lost ones included
     * @param lastMicros the time from which the first record counts
     */
    public record Run(long position, long lastMicros, ByteReader records) {}

    /**
     * @param files oldest first; one that has gone is left out, since its writer no longer needed it
     * @param onDamage hears of each place where something is missing, but not of a last block that was never completed
     */
    public JournalReader(List<Path> files, Consumer<String> onDamage) throws IOException {
        this.onDamage = onDamage;
        try {
            for (Path file : files) {
                scan(file);
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    public JournalDefinitions definitions() {
        return definitions;
    }

    /** In the order of their ids. */
    public List<UnwrittenTrace> traces() {
        return traces.values().stream()
                .filter(trace -> trace.runs() > 0)
                .sorted(Comparator.comparingLong(UnwrittenTrace::id))
                .toList();
    }

    /** The trace's latest note, unless damage took both copies. */
    public Optional<TraceNote> noteOf(UnwrittenTrace trace) throws IOException {
        return trace.notePlace() == UnwrittenTrace.NOWHERE
                ? Optional.empty()
                : Optional.of(TraceNote.read(itemAt(trace.notePlace())));
    }

    public Run run(UnwrittenTrace trace, int index) throws IOException {
        ByteReader item = itemAt(trace.runPlace(index));
        var unused = item.varint();
        return new Run(item.varint(), item.signedVarint(), item);
    }

    @Override
    public void close() throws IOException {
        for (FileChannel journalFile : files) {
            journalFile.close();
        }
    }

    private void scan(Path path) throws IOException {
        FileChannel file;
        try {
            file = FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException noLongerNeeded) {
            return;
        }
        files.add(file);
        BlockScanner scanner = new BlockScanner(file, file.size());
        long whole = 0;
        for (BlockScanner.Block block; (block = scanner.firstFrom(whole)) != null; ) {
            if (!read(block) || block.start() > whole) {
                onDamage.accept(path + " is damaged at byte " + whole);
            }
            whole = block.end();
        }
        if (whole == 0 && scanner.version() > BlockFrame.VERSION) {
            throw new IOException(
                    path + " has journal format " + scanner.version() + ", which needs a later release of qlog4j");
        }
        if (!scanner.endsWithinBlockAt(whole)) {
            onDamage.accept(path + " is damaged at byte " + whole);
        }
    }

    /** Says whether the block made sense. */
    private boolean read(BlockScanner.Block block) {
        ByteReader items = block.items();
        try {
            while (items.hasMore()) {
                long kind = items.varint();
                long place = (files.size() - 1L) << OFFSET_BITS | (block.offset() + items.position());
                read(kind, items.slice(), place);
            }
            return true;
        } catch (IndexOutOfBoundsException | IllegalArgumentException malformed) {
            return false;
        }
    }

    private void read(long kind, ByteReader item, long place) {
        if (kind == ItemKind.RUN) {
            UnwrittenTrace trace = traceOf(item.varint());
            // So that whatever is listed can be read later.
            var unused = item.varint() + item.signedVarint();
            trace.addRun(place);
        } else if (kind == ItemKind.TRACE) {
            TraceNote note = TraceNote.read(item);
            UnwrittenTrace trace = traceOf(note.id());
            trace.writtenUpTo(note.position());
            trace.describedAt(place);
        } else if (kind == ItemKind.WRITTEN) {
            traceOf(item.varint()).writtenUpTo(item.varint());
        } else if (kind == ItemKind.ENDED) {
            traces.remove(item.varint());
        } else {
            definitions.read(kind, item);
        }
    }

    private UnwrittenTrace traceOf(long id) {
        return traces.computeIfAbsent(id, UnwrittenTrace::new);
    }

    /** The content of the item whose length is at this place. */
    private ByteReader itemAt(long place) throws IOException {
        FileChannel file = files.get((int) (place >>> OFFSET_BITS));
        long offset = place & ((1L << OFFSET_BITS) - 1);
        ByteReader item = bytesAt(file, offset, USUAL_ITEM_BYTES);
        int bytes = item.index(Integer.MAX_VALUE) + item.position();
        return (bytes <= USUAL_ITEM_BYTES ? item.rewind(bytes) : bytesAt(file, offset, bytes)).slice();
    }

    private static ByteReader bytesAt(FileChannel file, long offset, int most) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(most);
        while (bytes.hasRemaining() && file.read(bytes, offset + bytes.position()) >= 0) {}
        return new ByteReader(bytes.array(), 0, bytes.position());
    }
}
