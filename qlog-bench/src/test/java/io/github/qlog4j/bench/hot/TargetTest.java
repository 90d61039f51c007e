package io.github.qlog4j.bench.hot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.qlog4j.bench.measure.BenchmarkFailure;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TargetTest {
    static Stream<Target> targets() {
        return Stream.of(new FloorTarget(), new AgentTarget(), crowd(), new JfrTarget(), new Log4jTarget());
    }

    private static Target crowd() {
        ManyTraces.Crowd crowd = new ManyTraces.Crowd();
        crowd.traces = 300;
        return crowd;
    }

    @ParameterizedTest
    @MethodSource("targets")
    void takesAWholeBatchAndLosesNothing(Target target) throws IOException {
        target.start();
        target.batch(Target.BATCH, target::streamPacket);
        target.drain();

        assertEquals(Target.BATCH, target.stopAndCount());
    }

    @Test
    void aCallThatLeftNoEventFailsTheBenchmark() {
        FloorTarget target = new FloorTarget();
        target.start();
        target.call(number -> {});

        assertThrows(BenchmarkFailure.class, target::finish);
    }
}
