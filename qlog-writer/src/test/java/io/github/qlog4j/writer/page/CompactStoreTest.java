package io.github.qlog4j.writer.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompactStoreTest {
    /** The pool is used up many times over, and its size is no multiple of a chunk or of a word of its bits. */
    @Test
    void runsThatGrowAndAreFreedInAnyOrderKeepTheirOwnRecords() {
        Random random = new Random(1);
        CompactStore store = new CompactStore(new PagePool(300_000));
        List<HeldRecords> runs = Stream.generate(HeldRecords::new).limit(200).toList();
        long[] decoded = new long[CompactStore.MAX_WORDS];
        int freed = 0;
        for (int step = 0; step < 300_000; step++) {
            int id = random.nextInt(runs.size());
            HeldRecords run = runs.get(id);
            if (store.makeRoomFor(ControlRecords.WORDS)) {
                store.append(
                        run,
                        new long[] {ControlRecords.head(ControlRecords.DROPPED, 1000L * id), 0},
                        0,
                        500L * run.words());
                continue;
            }
            assertEquals(run.words(), store.decode(run, decoded, 0));
            for (int at = 0; at < run.words(); at += ControlRecords.WORDS) {
                assertEquals(
                        List.of(1000L * id, 500L * at),
                        List.of(ControlRecords.numberOf(decoded[at]), decoded[at + RecordLayout.TIME]));
            }
            store.free(run);
            freed++;
        }

        runs.forEach(store::free);
        assertTrue(freed > 2 * runs.size(), freed + " were freed");
        assertEquals(0, store.pool().usedBytes());
    }
}
