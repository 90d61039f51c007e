package io.github.qlog4j.writer.consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.page.HeldRecords;
import io.github.qlog4j.writer.page.PagePool;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageHeadroomTest {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** The same three fifths of the pages are used in each case. */
    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "4, false", "60, false"})
    void isLowWhenThePagesWouldFillWithinTwoSeconds(int secondsOfFilling, boolean low) {
        CompactStore store = new CompactStore(new PagePool(64 << 10));
        PageHeadroom headroom = new PageHeadroom(store);
        long start = System.nanoTime() + 100 * SECOND;
        headroom.measure(start);
        HeldRecords held = new HeldRecords();
        long[] record = {ControlRecords.head(ControlRecords.DROPPED, 1), 0};
        while (store.pool().usedBytes() < store.pool().capacityBytes() * 3 / 5 && store.makeRoomFor(record.length)) {
            store.append(held, record, 0, 0);
        }

        headroom.measure(start + secondsOfFilling * SECOND);
        assertEquals(low, headroom.isLow());
    }
}
