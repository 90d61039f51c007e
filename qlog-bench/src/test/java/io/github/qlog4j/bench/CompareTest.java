package io.github.qlog4j.bench;

import static io.github.qlog4j.bench.Commands.assertFails;
import static io.github.qlog4j.bench.Commands.bench;
import static io.github.qlog4j.bench.Commands.summaryOf;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    @Test
    void measuresOnlyWhatIsAskedAndLeavesNoFile(@TempDir Path scratch) {
        JsonObject summary = summaryOf(Child.java(
                QlogBench.class,
                List.of("-Djava.io.tmpdir=" + scratch),
                "compare",
                "--quick",
                "--generated",
                "--rounds",
                "1",
                "--only",
                "size_vs_whole_file"));

        assertEquals(
                Set.of("size_vs_whole_file"), summary.getAsJsonObject("spread").keySet());
        assertEquals(1, summary.get("size_vs_whole_file").getAsDouble(), 0.5);
        assertEquals(List.of(), QlogFile.list(scratch));
    }

    @Test
    void listsTheKeysWhenOneIsUnknown() {
        assertFails(bench("compare", "--only", "fastest"), "hot_vs_floor");
    }
}
