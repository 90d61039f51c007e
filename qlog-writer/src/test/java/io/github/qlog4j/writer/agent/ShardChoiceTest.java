package io.github.qlog4j.writer.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.writer.QlogWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardChoiceTest {
    private final Map<String, String> consumers = new ConcurrentHashMap<>();
    private final Qlog qlog = QlogWriter.builder()
            .threads(2)
            .memoryBytes(4 << 20)
            .sink(() -> piece ->
                    consumers.put(piece.fileName(), Thread.currentThread().getName()))
            .start();
    private final List<Trace> open = new CopyOnWriteArrayList<>();

    @Test
    void eventLoopsThatAreEquallyBusyEachKeepToOneRing() throws Exception {
        List<ExecutorService> loops = List.of(Executors.newSingleThreadExecutor(), Executors.newSingleThreadExecutor());
        for (int id = 0; id < 200; id++) {
            byte[] odcid = {(byte) (id % 2), (byte) id};
            loops.get(id % 2)
                    .submit(() -> open.add(qlog.openTrace(odcid, VantagePoint.SERVER)))
                    .get();
        }
        loops.forEach(ExecutorService::shutdown);
        qlog.close();

        assertEquals(
                Map.of("00 qlog4j-consumer-1", 100L, "01 qlog4j-consumer-2", 100L),
                consumers.entrySet().stream()
                        .collect(Collectors.groupingBy(
                                file -> file.getKey().substring(0, 2) + " " + file.getValue(), Collectors.counting())));
    }

    @Test
    void oneThreadThatOpensAllSpreadsThem() {
        IntStream.range(0, 200).forEach(id -> open.add(qlog.openTrace(new byte[] {(byte) id}, VantagePoint.SERVER)));
        qlog.close();

        long atHome =
                consumers.values().stream().filter("qlog4j-consumer-1"::equals).count();
        assertTrue(atHome >= 100 && atHome <= 115, atHome + " of 200");
    }
}
