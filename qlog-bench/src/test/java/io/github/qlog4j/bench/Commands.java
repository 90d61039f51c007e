package io.github.qlog4j.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.testing.Child;
import java.util.List;

/** Runs {@code qlog-bench} as a user does. */
final class Commands {
    private Commands() {}

    static Child bench(String... arguments) {
        return Child.java(QlogBench.class, List.of("-XX:TieredStopAtLevel=1"), arguments);
    }

    /** The last line of a run that must succeed. */
    static JsonObject summaryOf(Child child) {
        Child.Result result = child.run();
        assertEquals(0, result.status(), result.output());
        List<String> lines = result.output().lines().toList();
        return JsonParser.parseString(lines.get(lines.size() - 1)).getAsJsonObject();
    }

    static void assertFails(Child child, String words) {
        Child.Result result = child.run();
        assertNotEquals(0, result.status(), result.output());
        assertTrue(result.output().contains(words), result.output());
        assertFalse(result.output().contains("\tat "), result.output());
    }
}
