package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.report.ConnectionReport;
import io.github.qlog4j.tools.report.Page;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.stats.EventCollector;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads listed connections again, for their reports. */
public final class Rereading {
    private Rereading() {}

    /**
     * Adds to the page the reports of connections that are all in one input.
     *
     * @param input that input, perhaps opened anew
     * @param name what the reports call it
     * @return the report of each that is still there
     */
    public static Map<Place, ConnectionReport> add(
            Page page, InputFile input, String name, List<Place> places, Runnable onEvent) throws IOException {
        List<String> groups = places.stream().map(Place::group).distinct().toList();
        InputFile chosen = input.choosing(groups.contains("") ? List.of() : groups, null);
        Map<Place, ConnectionReport> reports = new HashMap<>();
        try (QlogReader reader = chosen.open(InputStream.nullInputStream(), page::addProblem)) {
            int number = 0;
            for (QlogTrace next; reports.size() < places.size() && (next = reader.nextTrace()) != null; number++) {
                QlogTrace trace = next;
                int key = Place.keyOf(input, number, trace);
                List<Place> here = places.stream()
                        .filter(place -> place.trace() == key && !reports.containsKey(place))
                        .toList();
                if (!here.isEmpty()) {
                    EventCollector.feed(
                            reader,
                            trace,
                            group -> here.stream()
                                    .filter(place -> place.group().equals(group))
                                    .findFirst()
                                    .map(place -> reports.computeIfAbsent(
                                            place, same -> page.addReport(name, input.idOf(group), trace)))
                                    .orElse(null),
                            onEvent);
                }
            }
        } catch (IOException e) {
            if (reports.isEmpty()) {
                throw e;
            }
            // The list has what came before the failure too.
            page.addProblem(input.describe(e));
        }
        return reports;
    }
}
