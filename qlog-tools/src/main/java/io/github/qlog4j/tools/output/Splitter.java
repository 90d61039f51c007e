package io.github.qlog4j.tools.output;

import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.schema.Draft;
import io.github.qlog4j.writer.file.FileNames;
import io.github.qlog4j.writer.json.Framing;
import java.io.Closeable;
import java.io.IOException;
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
            Framing.DROPPED_KEY,
            Framing.SKIPPED_KEY,
            Framing.CONTINUED_KEY,
            Framing.EARLIER_KEY,
            Framing.INVALID_KEY);

    private final Conversion trace;
    private final Path directory;
    private final Spool spool;
    private final Map<String, Group> groups = new LinkedHashMap<>();

    private record Group(int pile, Map<String, Object> introduction, Map<String, Object> common) {}

    public Splitter(Conversion trace, Path directory) throws IOException {
        this.trace = trace;
        this.directory = directory;
        spool = new Spool(directory);
    }

    /** Takes a converted event. */
    public void add(Map<String, Object> event) throws IOException {
        String id = Values.text(event.get("group_id"));
        Group group = groups.get(id);
        if (group == null) {
            Map<String, Object> common = new LinkedHashMap<>(event);
            common.keySet().removeAll(EVENTS_OWN);
            group = new Group(groups.size(), Values.object(event.get("trace")), common);
            event.remove("trace", group.introduction);
            groups.put(id, group);
        }
        group.common.entrySet().removeIf(field -> !Objects.equals(field.getValue(), event.get(field.getKey())));
        spool.add(group.pile, event);
    }

    /** Writes the files, and gives their names. A trace without events gets one too. */
    public List<Path> finish(Extension extension, Draft draft) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Group group : groups.isEmpty() ? List.of(new Group(0, Map.of(), Map.of())) : groups.values()) {
            Map<String, Object> header = header(group);
            try (WholeFile file = WholeFile.numbered(directory.resolve(nameOf(header, extension)));
                    QlogOutput out = new QlogOutput(file, extension, draft, trace.fileFields())) {
                out.trace(header);
                spool.drain(group.pile, event -> {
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
        Map<String, Object> common = new LinkedHashMap<>(Values.object(header.get("common_fields")));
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
        String type = Values.text(Values.at(header, "vantage_point", "type"));
        return type.matches("client|server|network") ? type : "unknown";
    }

    /** A name as the writer would give it. The group_id is a peer's text, so only harmless characters are kept. */
    private static String nameOf(Map<String, Object> header, Extension extension) {
        Map<String, Object> common = Values.object(header.get("common_fields"));
        String id = Values.text(common.getOrDefault("group_id", common.get("ODCID")))
                .replaceAll("^-|[^A-Za-z0-9_-]", "_");
        String stem = id.isEmpty() ? FileNames.UNNAMED : id.substring(0, Math.min(id.length(), MAX_NAME_LENGTH));
        return stem + "_" + vantagePoint(header) + extension;
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
