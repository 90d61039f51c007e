package io.github.qlog4j.bench.stacks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** One small round, to show that the parts fit. The figures mean nothing. */
class StackBenchmarksTest {
    @Test
    void kwikRoundCountsTheEventsOfTheTransfer() {
        KwikCpu.Result result = KwikCpu.measure(Duration.ZERO, 1);

        assertEquals(1, result.onMillisPerMb().size());
        assertTrue(result.events() > 1_000_000 / 1500, "an event for each packet");
    }

    @Test
    void nettyRoundCountsTheEventsOfTheRequests() {
        NettyThroughput.Load load = new NettyThroughput.Load(1000, 20, 4);
        NettyThroughput.Result result = NettyThroughput.measure(Duration.ZERO, load, load);

        assertEquals(1, result.small().offRequestsPerSecond().size());
        assertTrue(result.events() > 2 * 20 * 3, "three frames for each request");
    }
}
