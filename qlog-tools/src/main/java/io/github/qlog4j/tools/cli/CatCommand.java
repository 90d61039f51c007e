package io.github.qlog4j.tools.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.input.SegmentStream;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.NameFilter;
import io.github.qlog4j.tools.source.InputFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "cat", description = "Prints events as JSON, one a line, with the time in milliseconds.")
final class CatCommand extends InputCommand {
    private final List<String> unseenGroups = new ArrayList<>();

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Files or directories.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-n", "--name"},
            paramLabel = "GLOB",
            split = ",",
            description = "Keep these events: names of any schema, with or without the namespace, or globs."
                    + " A - in front leaves them out.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", description = "Keep events from this time on: 1500, 1.5s, 2m.")
    private @Nullable BigDecimal from;

    @Option(names = "--to", paramLabel = "TIME", description = "Keep events up to and including this time.")
    private @Nullable BigDecimal to;

    @Option(
            names = {"-g", "--group"},
            paramLabel = "ID",
            description = "Keep events with this group_id.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = {"-f", "--follow"},
            description = "Wait for more events until the file is renamed, as a .part file is, or deleted."
                    + " A directory is followed through its segments.")
    private boolean follow;

    CatCommand(Console console) {
        super(console);
    }

    /** In milliseconds, which is also what a bare number means. */
    static BigDecimal parseTime(String text) {
        BigDecimal bare = JsonValues.decimal(text.strip());
        if (bare != null) {
            return bare;
        }
        try {
            Duration time = Quantities.time(text.strip());
            return BigDecimal.valueOf(time.getSeconds(), -3).add(BigDecimal.valueOf(time.getNano(), 6));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + text + "' is neither milliseconds nor " + e.getMessage(), e);
        }
    }

    @Override
    void process() throws IOException {
        if (follow
                && (paths.size() > 1 || (Files.isDirectory(paths.get(0)) && !SegmentFiles.mayComeTo(paths.get(0))))) {
            throw badUsage("--follow takes one file, or one directory with segments");
        }
        if (follow && captures.areExpected()) {
            throw badUsage("--follow does not read packet captures");
        }
        if (from != null && to != null && from.compareTo(to) > 0) {
            throw badUsage("--from is after --to");
        }
        unseenGroups.addAll(groups);
        NameFilter filter = new NameFilter(String.join(",", names));
        try (JsonGenerator out = Json.generator(console.out)) {
            for (InputFile file : follow ? List.of(new InputFile(paths.get(0), false, null, null)) : inputs(paths)) {
                try (QlogReader reader = open(file)) {
                    print(reader, filter, out);
                } catch (IOException e) {
                    cannotRead(file, e);
                }
            }
        }
        for (String word : filter.unmatched()) {
            console.warn("--name " + word + " matches no standard event, and none in the input");
        }
        unseenGroups.forEach(group -> console.warn("--group " + group + " matches no event"));
    }

    private QlogReader open(InputFile file) throws IOException {
        if (!follow || file.isStandardInput()) {
            return console.open(file.choosing(groups, null));
        }
        return !Files.isDirectory(file.path()) && !SegmentFiles.isSegment(file.path())
                ? QlogReader.follow(file.path(), console.warningsOf(file))
                : QlogReader.open(SegmentStream.following(file.path(), groups), file.name(), console.warningsOf(file));
    }

    private void print(QlogReader reader, NameFilter filter, JsonGenerator out) throws IOException {
        while (reader.nextTrace() != null) {
            for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
                unseenGroups.removeIf(event.groupId()::equalsIgnoreCase);
                if (filter.keeps(event.name()) && isInRange(event.time()) && isInGroup(event.groupId())) {
                    Json.write(out, standalone(event));
                    out.writeRaw('\n');
                    if (follow) {
                        out.flush();
                    }
                }
            }
        }
    }

    private boolean isInRange(BigDecimal time) {
        return (from == null || time.compareTo(from) >= 0) && (to == null || time.compareTo(to) <= 0);
    }

    private boolean isInGroup(String group) {
        return groups.isEmpty() || groups.stream().anyMatch(group::equalsIgnoreCase);
    }

    /** The event with what it takes from the header, which is not printed. */
    private static Map<String, Object> standalone(QlogEvent event) {
        Map<String, Object> fields = event.fields();
        if (JsonValues.decimal(fields.get("time")) != null) {
            fields.put("time", event.time());
            fields.remove("time_format");
        }
        if (!event.groupId().isEmpty()) {
            fields.putIfAbsent("group_id", event.groupId());
        }
        return fields;
    }
}
