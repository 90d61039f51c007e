package io.github.qlog4j.tools.input;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A contained file. The fields that give events their meaning may stand after them, so a first pass skims the file.
 * If that meets such fields, a scout stays one trace ahead of the reading; nothing grows with the file.
 */
final class ContainedFile implements RecordSource {
    private final ContainedWalk walk;
    private final Map<String, Object> fileFields;
    private final @Nullable ContainedWalk scout;

    ContainedFile(Cursor cursor, SharedFile source) throws IOException {
        walk = new ContainedWalk(cursor);
        try (ContainedWalk survey = lookAhead(source)) {
            boolean more = true;
            while (more) {
                more = skim(survey) != null;
            }
            fileFields = survey.file;
            scout = survey.metLateFields() ? lookAhead(source) : null;
        }
    }

    private static ContainedWalk lookAhead(SharedFile source) throws IOException {
        return new ContainedWalk(new Cursor(Decoding.json(source.snapshot(), problem -> {}), Problems.IGNORED));
    }

    private static @Nullable Map<String, Object> skim(ContainedWalk ahead) throws IOException {
        try {
            Map<String, Object> trace = ahead.nextTrace();
            ahead.finishTrace();
            return trace;
        } catch (Refusal e) {
            // The reading gets here too, after it has given all that comes before.
            return null;
        }
    }

    @Override
    public @Nullable Header nextTrace() throws IOException {
        Map<String, Object> early = walk.nextTrace();
        if (early == null) {
            return null;
        }
        Map<String, Object> whole = scout == null ? null : skim(scout);
        Map<String, Object> file = new LinkedHashMap<>(walk.file);
        file.putAll(fileFields);
        Map<String, Object> trace = new LinkedHashMap<>(whole == null ? early : whole);
        if (FirstDraft.isVersionOf(file)) {
            FirstDraft.modernise(trace);
        }
        return walk.isAtEvents() ? Header.withEvents(file, trace) : new Header(file, trace);
    }

    @Override
    public @Nullable Entry nextEntry() throws IOException {
        return walk.nextEntry(true);
    }

    @Override
    public void close() throws IOException {
        try (walk) {
            if (scout != null) {
                scout.close();
            }
        }
    }
}
