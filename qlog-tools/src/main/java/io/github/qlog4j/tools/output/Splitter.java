package io.github.qlog4j.tools.output;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.writer.option.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes each group of one trace to a file of its own, with a header from what its events have in common. */
public final class Splitter implements Closeable {
    private static final int MAX_NAME_LENGTH = 100;
    private static final Set<String> EVENTS_OWN = Set.of(
            "time",
            "name",
            "data",
            "trace",
            "trigger",
            "system_info",
            "truncated",
            RecordFraming.DROPPED_KEY,
            RecordFraming.SKIPPED_KEY,
            RecordFraming.CONTINUED_KEY,
            RecordFraming.EARLIER_KEY,
            RecordFraming.INVALID_KEY);

    private final Conversion trace;
    private final Target target;
    private final EventPiles piles;
    private final Map<String, Group> groups = new LinkedHashMap<>();

    private record Group(int pile, Map<String, Object> introduction, Map<String, Object> common) {}

    /**
     * Where the files go.
     *
     * @param isFile whether the path is the one file to write, and not a directory
     * @param input what that file must not replace
     */
    public record Target(Path path, boolean isFile, FileExtension extension, Path input) {
        /** Creates it, unless the path is a file's. */
        private Path directory() throws IOException {
            Path directory =
                    isFile ? Objects.requireNonNull(path.toAbsolutePath().getParent()) : path;
            if (!isFile && Files.notExists(directory)) {
                Files.createDirectories(directory);
            }
            if (!Files.isDirectory(directory)) {
                throw new IOException(directory + ": is not a directory");
            }
            return directory;
        }

        private WholeFile open(Map<String, Object> header) throws IOException {
            return isFile
                    ? new WholeFile(path, List.of(input))
                    : WholeFile.numbered(path.resolve(nameOf(header, extension)));
        }
    }

    public Splitter(Conversion trace, Target target) throws IOException {
        this.trace = trace;
        this.target = target;
        piles = new EventPiles(target.directory());
    }

    /** Takes a converted event. */
    public void add(Map<String, Object> event) throws IOException {
        // One file takes the group in any letter case.
        String id = target.isFile ? "" : JsonValues.text(event.get("group_id"));
        Group group = groups.get(id);
        if (group == null) {
            Map<String, Object> common = new LinkedHashMap<>(event);
            common.keySet().removeAll(EVENTS_OWN);
            group = new Group(groups.size(), JsonValues.object(event.get("trace")), common);
            event.remove("trace", group.introduction);
            groups.put(id, group);
        }
        group.common.entrySet().removeIf(field -> !Objects.equals(field.getValue(), event.get(field.getKey())));
        piles.add(group.pile, event);
    }

    /** Writes the files, and gives their names. A trace without events gets one too. */
    public List<Path> finish(Schema schema) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Group group : groups.isEmpty() ? List.of(new Group(0, Map.of(), Map.of())) : groups.values()) {
            Map<String, Object> header = header(group);
            try (WholeFile file = target.open(header);
                    QlogOutput out = new QlogOutput(file, target.extension, schema, trace.fileFields())) {
                out.trace(header);
                piles.drain(group.pile, event -> {
                    event.keySet().removeAll(group.common.keySet());
                    out.event(event);
                });
                out.commit();
                files.add(file.path());
            }
        }
        return files;
    }

    private Map<String, Object> header(Group group) {
        Map<String, Object> header = new LinkedHashMap<>(trace.traceFields());
        Map<String, Object> common = new LinkedHashMap<>(JsonValues.object(header.get("common_fields")));
        header.putAll(group.introduction);
        header.remove("events");
        header.remove("error_description");
        common.putAll(group.common);
        // In one file, the second end of a connection has its vantage point after its group_id.
        String suffix = "_" + vantagePoint(header);
        if (!group.introduction.isEmpty() && common.get("group_id") instanceof String id && id.endsWith(suffix)) {
            common.put("group_id", id.substring(0, id.length() - suffix.length()));
        }
        header.put("common_fields", common);
        return header;
    }

    static String vantagePoint(Map<String, Object> header) {
        String type = JsonValues.text(JsonValues.at(header, "vantage_point", "type"));
        return type.matches("client|server|network") ? type : "unknown";
    }

    /** A name as the writer would give it. The group_id is a peer's text, so only harmless characters are kept. */
    private static String nameOf(Map<String, Object> header, FileExtension extension) {
        Map<String, Object> common = JsonValues.object(header.get("common_fields"));
        String id = JsonValues.text(common.getOrDefault("group_id", common.getOrDefault("ODCID", common.get("odcid"))))
                .replaceAll("^-|[^A-Za-z0-9_-]", "_");
        String stem = id.isEmpty() ? FileNames.UNNAMED : id.substring(0, Math.min(id.length(), MAX_NAME_LENGTH));
        return stem + "_" + vantagePoint(header) + extension;
    }

    @Override
    public void close() throws IOException {
        piles.close();
    }
}
