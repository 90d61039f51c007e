package io.github.qlog4j.tools.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.github.qlog4j.tools.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

public class PlainJsonTest {
    private static final JsonFactory JACKSON =
            JsonFactory.builder().disable(JsonFactory.Feature.CHARSET_DETECTION).build();
    private static final PlainJson PLAIN = new PlainJson();

    /** Whether the short cut took the text. If it did, Jackson must read the same from it. */
    public static boolean agreesWithJackson(byte[] text) throws IOException {
        Object value = text.length > 0 && text[0] == '{'
                ? PLAIN.read(Arrays.copyOf(text, text.length + 8), 0, text.length)
                : null;
        if (value != null) {
            try (JsonParser parser = JACKSON.createParser(text)) {
                parser.nextToken();
                Object expected = Json.read(parser);
                assertEquals(expected, value);
                assertEquals(Json.text(expected), Json.text(value));
                assertEquals(parser.currentLocation().getByteOffset(), PLAIN.end());
            }
        }
        return value != null;
    }

    @Test
    void whatItTakesItReadsAsJacksonDoes() throws IOException {
        byte[] sample =
                ("{\"time\":-10.250,\"name\":\"a name that is longer than 32 bytes\",\"\":[[0,123456789012345678],[]],"
                                + "\"12345678\": {\"a\":true,\"a\":false,\"1234567812345678\":\"\"},\"e\":{}}")
                        .getBytes(StandardCharsets.US_ASCII);
        assertTrue(agreesWithJackson(sample));
        byte[] alphabet = "{}[]\",:.-+eE019 \t\n\\tfn\0é\u007f".getBytes(StandardCharsets.ISO_8859_1);
        Random random = new Random(1);
        int taken = 0;
        for (int i = 0; i < 50_000; i++) {
            byte[] text = Arrays.copyOf(sample, i % 10 == 0 ? random.nextInt(sample.length) + 1 : sample.length);
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                text[random.nextInt(text.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            taken += agreesWithJackson(text) ? 1 : 0;
        }
        assertTrue(taken > 5000, "taken: " + taken);
    }

    @Test
    void itsMapsBehaveAsLinkedHashMaps() {
        Map<String, Object> small = new SmallMap();
        Map<String, Object> linked = new LinkedHashMap<>();
        Random random = new Random(2);
        for (int i = 0; i < 5000; i++) {
            String key = "k" + random.nextInt(12);
            Object value = i % 7 == 0 ? null : random.nextInt(6);
            List<Function<Map<String, Object>, Object>> steps = List.of(
                    map -> map.put(key, value),
                    map -> map.putIfAbsent(key, value),
                    map -> map.remove(key),
                    map -> map.containsKey(key),
                    map -> map.values().removeIf(old -> old != null && old.equals(value)),
                    map -> {
                        map.replaceAll((name, old) -> name.equals(key) ? value : old);
                        return map.get(key);
                    });
            Function<Map<String, Object>, Object> step = steps.get(random.nextInt(steps.size()));
            assertEquals(step.apply(linked), step.apply(small));
            assertEquals(new ArrayList<>(linked.entrySet()), new ArrayList<>(small.entrySet()));
        }
    }
}
