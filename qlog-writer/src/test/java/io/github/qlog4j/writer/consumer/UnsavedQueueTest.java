package io.github.qlog4j.writer.consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnsavedQueueTest {
    @Test
    void keepsItsOrderAndTimesThroughHolesAndGrowth() {
        Random random = new Random(1);
        List<Backlog> all =
                IntStream.range(0, 500).mapToObj(i -> new Backlog(null)).toList();
        Map<Backlog, Long> model = new LinkedHashMap<>();
        UnsavedQueue queue = new UnsavedQueue();
        for (long now = 0; now < 50_000; now++) {
            // The first stays for long, so that holes pile up behind it.
            Backlog backlog = all.get(now % 5000 == 0 ? 0 : 1 + random.nextInt((int) (10 + now / 110)));
            if (random.nextBoolean()) {
                queue.makeRoomFor(backlog);
                queue.add(backlog, now);
                model.putIfAbsent(backlog, now);
            } else {
                queue.remove(backlog);
                model.remove(backlog);
            }
            assertEquals(model.size(), queue.size());
            assertSame(model.keySet().stream().findFirst().orElse(null), queue.first());
        }
        model.forEach((backlog, since) -> {
            assertSame(backlog, queue.first());
            assertEquals(since, queue.firstSince());
            queue.remove(backlog);
        });
        assertNull(queue.first());
    }
}
