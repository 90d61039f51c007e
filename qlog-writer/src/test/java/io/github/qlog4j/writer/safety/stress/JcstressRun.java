package io.github.qlog4j.writer.safety.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.Main;

/** Runs the races. Only the Maven profile {@code stress} generates their harness and picks this class. */
class JcstressRun {
    /** Only with a compiler that reorders what it may, since all of jcstress's modes take too long. */
    private static final String[] BRIEFLY = {
        "-v",
        "-sc=false",
        "-af=NONE",
        "-f=1",
        "-fsm=1",
        "-iters=2",
        "-time=500",
        "-strideCount=2",
        "-hs=512",
        "-pth=false",
        "-jvmArgs=-XX:+UnlockDiagnosticVMOptions -XX:+StressLCM -XX:+StressGCM -XX:+UseSerialGC"
    };

    @Test
    void noRaceHasAForbiddenOutcome() throws IOException {
        Path reports = Files.createDirectories(Path.of("target", "jcstress"));
        Child.Result result =
                Child.java(Main.class, List.of(), BRIEFLY).in(reports).run();
        Files.writeString(reports.resolve("output.txt"), result.output());

        assertEquals(0, result.status(), result.output());
        for (Class<?> group : List.of(RingRaces.class, CloseRaces.class)) {
            for (Class<?> race : group.getClasses()) {
                assertTrue(result.output().contains("[OK] " + race.getCanonicalName()), race + " did not run");
            }
        }
    }
}
