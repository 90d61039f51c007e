package io.github.qlog4j.tools.serve;

import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.overview.Listed;
import io.github.qlog4j.tools.overview.Survey;
import io.github.qlog4j.tools.source.FailureText;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.tools.source.InputSearch;
import io.github.qlog4j.tools.source.Journals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** One reading of a directory on all cores. Other threads ask for its connections and its progress meanwhile. */
final class DirectoryScan {
    private static final int MAX_PROBLEMS = 5;

    private final Path directory;
    private final List<Listed> connections = new ArrayList<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final LongAdder events = new LongAdder();
    private final LongAdder filesRead = new LongAdder();

    /** The connections of finished files, which the next scan takes over if they have not changed. */
    private final Map<Version, List<Listed>> finished = new ConcurrentHashMap<>();

    private volatile Map<Version, List<Listed>> earlier;
    private volatile int files = -1;
    private volatile boolean isOver;
    private volatile boolean isStopped;

    private record Version(Path file, long size, FileTime modified) {}

    DirectoryScan(Path directory, @Nullable DirectoryScan before) {
        this.directory = directory;
        earlier = before == null ? Map.of() : before.finished;
    }

    static String nameOf(InputFile input, Path directory) {
        return input.segments() == null ? directory.relativize(input.path()).toString() : "segments";
    }

    void run() {
        try (Journals journals = new Journals(this::addProblem, e -> addProblem(FailureText.describe(e)))) {
            List<InputFile> inputs = InputSearch.withoutLinks(directory, journals);
            files = inputs.size();
            inputs.parallelStream().forEach(this::read);
        } catch (IOException e) {
            addProblem(FailureText.describe(e));
        } catch (OutOfMemoryError e) {
            isStopped = true;
            addProblem("The list is incomplete: out of memory. Give the JVM more with JAVA_OPTS=-Xmx2g.");
        } catch (CancellationException serverClosed) {
            // Nobody will ask.
        } finally {
            earlier = Map.of();
            isOver = true;
        }
    }

    void stop() {
        isStopped = true;
    }

    boolean isOver() {
        return isOver;
    }

    synchronized List<Listed> connections() {
        return List.copyOf(connections);
    }

    synchronized Map<String, Object> progress() {
        return Map.of(
                "reading",
                !isOver,
                "files",
                files,
                "filesRead",
                filesRead.sum(),
                "events",
                events.sum(),
                "problems",
                List.copyOf(problems));
    }

    private void read(InputFile input) {
        try {
            Version version = versionOf(input);
            List<Listed> found = version == null ? null : earlier.get(version);
            if (found == null) {
                found = survey(input);
            } else {
                found.forEach(this::add);
            }
            if (version != null) {
                finished.put(version, found);
            }
        } catch (IOException e) {
            if (!input.mayBeSkipped(e)) {
                addProblem(input.describe(e));
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            addProblem(input.name() + ": internal error: " + e);
        }
        filesRead.increment();
    }

    private List<Listed> survey(InputFile input) throws IOException {
        List<Listed> found = new ArrayList<>(1);
        try (QlogReader reader = input.open(InputStream.nullInputStream(), warning -> addProblem(warning.toString()))) {
            Survey.read(
                    input,
                    nameOf(input, directory),
                    reader,
                    connection -> {
                        found.add(connection);
                        add(connection);
                    },
                    this::countEvent);
        }
        return found;
    }

    private static @Nullable Version versionOf(InputFile input) throws IOException {
        if (input.segments() != null
                || input.journaled() != null
                || input.shortName().endsWith(".part")) {
            return null;
        }
        BasicFileAttributes attributes = Files.readAttributes(input.path(), BasicFileAttributes.class);
        return new Version(input.path(), attributes.size(), attributes.lastModifiedTime());
    }

    private void countEvent() {
        if (isStopped) {
            throw new CancellationException();
        }
        events.increment();
    }

    private synchronized void add(Listed connection) {
        connections.add(connection);
        connection.connection().doubts().forEach(doubt -> addProblem("In some connections, " + doubt + "."));
    }

    private synchronized void addProblem(String problem) {
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(problem);
        }
    }
}
