package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Condition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What the list's page asks for: which connections, in which order, and which page of them. */
public final class Query {
    private static final int PAGE_ROWS = 100;

    private final List<String> words;
    private final List<Condition> conditions = new ArrayList<>();
    private final Comparator<Listed> order;
    private final int offset;

    /** @throws IllegalArgumentException with a message for the user */
    public Query(Map<String, String> parameters) {
        words = Pattern.compile("\\s+")
                .splitAsStream(parameters.getOrDefault("search", "").toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
        Pattern.compile(",")
                .splitAsStream(parameters.getOrDefault("where", ""))
                .filter(text -> !text.isBlank())
                .map(Condition::new)
                .forEach(conditions::add);
        String cause = parameters.getOrDefault("cause", "");
        if (!cause.isEmpty()) {
            conditions.add(new Condition("cause=" + cause));
        }
        order = orderOf(parameters.getOrDefault("sort", ""), parameters.containsKey("reverse"));
        offset = (int) Math.max(0, Math.min(Integer.MAX_VALUE, JsonValues.count(parameters.get("offset"))));
    }

    public Map<String, Object> answer(List<Listed> all) {
        List<Listed> matches = all.stream().filter(this::matches).sorted(order).toList();
        List<Object> rows = new ArrayList<>();
        for (Listed connection : matches.stream().skip(offset).limit(PAGE_ROWS).toList()) {
            Map<String, Object> row = connection.toJson(words);
            row.put("link", "page/report?key=" + connection.place().key());
            rows.add(row);
        }
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("rows", rows);
        answer.put("matches", matches.size());
        answer.put("total", all.size());
        answer.put("causes", Listed.countCauses(all));
        answer.put(
                "partlySearched",
                words.isEmpty() ? 0 : all.stream().filter(Listed::lacksPaths).count());
        return answer;
    }

    private boolean matches(Listed connection) {
        return conditions.stream().allMatch(condition -> condition.test(connection.connection()))
                && (words.isEmpty() || words.stream().allMatch(connection.searchText()::contains));
    }

    private static Comparator<Listed> orderOf(String column, boolean reverse) {
        Comparator<String> text = reverse ? Comparator.reverseOrder() : Comparator.naturalOrder();
        return switch (column) {
            case "" -> Listed.WORST_FIRST;
            case "started" -> Comparator.comparingDouble(listed -> reverse ? listed.started() : -listed.started());
            case "peer" -> Comparator.comparing(Listed::peer, text);
            case "path" -> Comparator.comparing(Listed::paths, text);
            default ->
                Comparator.comparing(Listed::connection, Column.named(column).order(reverse));
        };
    }
}
