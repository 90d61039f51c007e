package io.github.qlog4j.tools.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.schema.NameFilter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "cat", description = "Prints events as JSON, one a line, with the time in milliseconds.")
final class CatCommand extends Subcommand {
    private static final Pattern TIME = Pattern.compile("(?i)\\s*([-+.\\d]+)\\s*(us|ms|s|m|min|h)?\\s*");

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
            description = "Wait for more events until the file is renamed, as a .part file is, or deleted.")
    private boolean follow;

    CatCommand(Console console) {
        super(console);
    }

    static BigDecimal parseTime(String text) {
        Matcher time = TIME.matcher(text);
        BigDecimal number = time.matches() ? Values.decimal(time.group(1)) : null;
        if (number == null) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 1500, 250ms, 1.5s or 2m");
        }
        return switch (time.group(2) == null ? "ms" : time.group(2).toLowerCase(Locale.ROOT)) {
            case "us" -> number.movePointLeft(3);
            case "s" -> number.movePointRight(3);
            case "m", "min" -> number.multiply(BigDecimal.valueOf(60_000));
            case "h" -> number.multiply(BigDecimal.valueOf(3_600_000));
            default -> number;
        };
    }

    @Override
    void run() throws IOException {
        if (follow && (paths.size() > 1 || Files.isDirectory(paths.get(0)))) {
            throw badUsage("--follow takes one file");
        }
        NameFilter filter = new NameFilter(names);
        try (JsonGenerator out = Json.generator(console.out)) {
            for (InputFile file : InputFile.expand(paths)) {
                try (QlogReader reader = follow && !file.isStandardInput()
                        ? QlogReader.follow(file.path(), file.warnings(console))
                        : file.open(console)) {
                    print(reader, filter, out);
                } catch (IOException e) {
                    cannotRead(file, e);
                }
            }
        }
    }

    private void print(QlogReader reader, NameFilter filter, JsonGenerator out) throws IOException {
        while (reader.nextTrace() != null) {
            for (QlogEvent event; (event = reader.nextEvent()) != null; ) {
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
        if (Values.decimal(fields.get("time")) != null) {
            fields.put("time", event.time());
            fields.remove("time_format");
        }
        if (!event.groupId().isEmpty()) {
            fields.putIfAbsent("group_id", event.groupId());
        }
        return fields;
    }
}
