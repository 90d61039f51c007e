package io.github.qlog4j.tools.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fields that have only changed their place. A value moves if it is a plain one and its new place is free. */
public final class FieldMoves {
    private record Move(List<String> from, List<String> to) {}

    private final Map<String, List<Move>> byOwner = new HashMap<>();

    /** Each line has owners joined by commas, and then moves as {@code old.path>new.path}. */
    public FieldMoves(String table) {
        table.lines().map(line -> List.of(line.split(" +", -1))).forEach(words -> {
            for (String owner : words.get(0).split(",", -1)) {
                for (String move : words.subList(1, words.size())) {
                    String[] ends = move.split(">", 2);
                    byOwner.computeIfAbsent(owner, key -> new ArrayList<>())
                            .add(new Move(List.of(ends[0].split("\\.", -1)), List.of(ends[1].split("\\.", -1))));
                }
            }
        });
    }

    public void apply(String owner, Map<String, Object> fields) {
        for (Move move : byOwner.getOrDefault(owner, List.of())) {
            Object value = JsonPaths.get(fields, move.from);
            if (value == null || value instanceof Map) {
                continue;
            }
            boolean upwards =
                    move.from.size() > move.to.size() && move.from.get(0).equals(move.to.get(0));
            if (upwards && move.from.subList(0, move.to.size()).equals(move.to)) {
                unwrap(fields, move, value);
                continue;
            }
            // Taken out first, since the new place may lie below the old one.
            JsonPaths.remove(fields, move.from);
            if (!value.equals(JsonPaths.get(fields, move.to)) && !JsonPaths.putIfFree(fields, move.to, value)) {
                JsonPaths.putIfFree(fields, move.from, value);
            }
        }
    }

    private static void unwrap(Map<String, Object> fields, Move move, Object value) {
        if (JsonPaths.get(fields, move.to) instanceof Map<?, ?> wrapper && wrapper.size() == 1) {
            JsonPaths.remove(fields, move.to);
            JsonPaths.putIfFree(fields, move.to, value);
        }
    }
}
