package io.github.qlog4j.bench.compare;

import io.github.qlog4j.bench.script.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * What one run of the comparison measures.
 *
 * @param keys the ratios and reports that are wanted
 * @param rounds how many turns each contender gets
 */
record ComparisonPlan(Set<String> keys, boolean quick, int rounds, Script script) {
    boolean wants(Ratio... ratios) {
        return Arrays.stream(ratios).anyMatch(ratio -> keys.contains(ratio.key()));
    }

    boolean wants(String report) {
        return keys.contains(report);
    }

    /** The items in the order of a round: backwards in every other one, so that none always follows the same. */
    static <T> List<T> inTurn(List<T> items, int round) {
        List<T> order = new ArrayList<>(items);
        if (round % 2 == 1) {
            Collections.reverse(order);
        }
        return order;
    }
}
