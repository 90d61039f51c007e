package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times {@code qlog stats} beside jq on 500 MB. Its name keeps it out of the usual tests; see docs/tools.md. */
class StatsBenchmark {
    private static final int PACKETS = 1_220_000;
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    @Test
    void statsBesideJq(@TempDir Path directory) throws IOException {
        String jq = Outside.command("jq");
        String qlog = Outside.root().resolve("bin/qlog").toString();
        String file = Download.write(directory, PACKETS).toString();
        // This also lets the launcher build, if it has to.
        String output = Child.of(List.of(qlog, "stats", "--json", file)).run().output();
        JsonObject row =
                new Run(0, output.substring(output.indexOf("[\n")), "").rows().get(0);
        assertEquals(PACKETS, row.get("packets_sent").getAsInt());
        assertEquals(0, row.get("dropped_events").getAsInt());
        System.out.printf(Locale.ROOT, "%,d bytes, %s events%n", Files.size(Path.of(file)), row.get("events"));

        Path page = directory.resolve("report.html");
        long start = System.nanoTime();
        assertEquals(
                0,
                Child.of(List.of(qlog, "report", file, "-o", page.toString()))
                        .run()
                        .status());
        System.out.printf(
                Locale.ROOT, "qlog report %.2f s, %,d bytes%n", (System.nanoTime() - start) / 1e9, Files.size(page));

        for (int round = 0; round < ROUNDS; round++) {
            double stats = seconds(qlog, "stats", file);
            double inJq = seconds(jq, "--seq", "-n", "reduce (inputs | .name // empty) as $n ({}; .[$n] += 1)", file);
            double piped = seconds("sh", "-c", "\"$0\" --seq -r .name \"$1\" | LC_ALL=C sort | uniq -c", jq, file);
            System.out.printf(
                    Locale.ROOT,
                    "qlog stats %.2f s; jq reduce %.2f s (%.1f x); jq | sort | uniq -c %.2f s (%.1f x)%n",
                    stats,
                    inJq,
                    inJq / stats,
                    piped,
                    piped / stats);
        }
    }

    private static double seconds(String... words) {
        long start = System.nanoTime();
        Child.Result result = Child.of(Arrays.asList(words)).run();
        double seconds = (System.nanoTime() - start) / 1e9;
        assertTrue(result.status() == 0 && result.output().contains(String.valueOf(PACKETS)), result.output());
        return seconds;
    }
}
