package io.github.qlog4j.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.tools.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;

/** One run of the command in this JVM. */
record Run(int status, String out, String err) {
    static Run qlog(Object... arguments) {
        return piped(new byte[0], arguments);
    }

    static Run piped(byte[] in, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status =
                Main.run(new ByteArrayInputStream(in), out, new PrintStream(err, true, UTF_8), false, words(arguments));
        Run run = new Run(status, out.toString(UTF_8), err.toString(UTF_8));
        assertFalse(run.err.contains("\tat ") || run.err.contains("internal error"), run.err);
        return run;
    }

    static String[] words(Object... arguments) {
        return Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    }

    Run ok() {
        assertEquals(0, status, err + out);
        return this;
    }

    /** Standard output as JSON lines. */
    List<JsonObject> events() {
        return ok().out
                .lines()
                .map(line -> StrictJson.parse(line).getAsJsonObject())
                .toList();
    }

    /** Standard output as one JSON array. */
    List<JsonObject> rows() {
        return StrictJson.parse(out).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
