package io.github.qlog4j.format.file;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The hidden directory with one agent's journal. Safe for any thread.
 *
 * <pre>
 * .journal-OWNER/held-by-AGENT        empty; whoever renames it after that agent's end is the one to recover the rest
 * .journal-OWNER/CONSUMER-NUMBER.journal
 * .journal-OWNER/NAME.part                for a moment, the file of a trace that is written in one piece
 * </pre>
 */
public final class JournalFolder {
    private static final Pattern NAME = Pattern.compile("\\.journal-([0-9a-f]{16})");
    private static final Pattern JOURNAL_FILE = Pattern.compile("(\\d{1,4})-(\\d{1,18})\\.journal");
    private static final String HELD_BY = "held-by-";

    private final Path path;
    private final String owner;
    private String holder;

    public JournalFolder(Path directory, String owner) {
        path = directory.resolve(".journal-" + owner);
        this.owner = owner;
        holder = owner;
    }

    /** The folder that this entry of a directory is, if it is one. A link is none. */
    public static Optional<JournalFolder> at(Path entry) {
        Matcher name = NAME.matcher(String.valueOf(entry.getFileName()));
        return name.matches()
                ? Optional.of(new JournalFolder(entry.resolveSibling(""), name.group(1)))
                        .filter(JournalFolder::exists)
                : Optional.empty();
    }

    public Path path() {
        return path;
    }

    public String owner() {
        return owner;
    }

    public boolean exists() {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }

    public synchronized void create() throws IOException {
        PrivateFiles.createDirectories(path);
        if (Files.notExists(path.resolve(HELD_BY + holder))) {
            PrivateFiles.create(path.resolve(HELD_BY + holder)).close();
        }
    }

    public Path file(int consumer, long number) {
        return path.resolve(consumer + "-" + number + ".journal");
    }

    /** For each consumer, its files by their numbers. */
    public Map<Integer, NavigableMap<Long, Path>> files() throws IOException {
        Map<Integer, NavigableMap<Long, Path>> found = new TreeMap<>();
        for (Path entry : list()) {
            Matcher name = JOURNAL_FILE.matcher(entry.getFileName().toString());
            if (name.matches() && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
                found.computeIfAbsent(Integer.valueOf(name.group(1)), consumer -> new TreeMap<>())
                        .put(Long.valueOf(name.group(2)), entry);
            }
        }
        return found;
    }

    public List<Path> parts() throws IOException {
        return list().stream()
                .filter(entry ->
                        FileNames.parsePart(entry.getFileName().toString()).isPresent())
                .toList();
    }

    /** Other files, such as those that NFS leaves of an open one, do not count. */
    public boolean hasContent() throws IOException {
        return exists() && !(files().isEmpty() && parts().isEmpty());
    }

    public long bytes() throws IOException {
        long sum = 0;
        for (Path entry : list()) {
            sum += entry.toFile().length();
        }
        return sum;
    }

    /**
     * Makes this agent the holder if the present one is dead, and says whether it is. Of several that try, one
     * succeeds.
     */
    public synchronized boolean takeOver(String agent, Predicate<String> isDead) throws IOException {
        List<Path> entries = list();
        for (Path entry : entries) {
            String name = entry.getFileName().toString();
            if (name.matches(HELD_BY + "[0-9a-f]{16}")) {
                if (!name.equals(HELD_BY + agent) && !isDead.test(name.substring(HELD_BY.length()))) {
                    return false;
                }
                Files.move(entry, path.resolve(HELD_BY + agent), StandardCopyOption.ATOMIC_MOVE);
                holder = agent;
                return true;
            }
        }
        // Its maker or remover was cut off, or a copy left out the empty file.
        if (isDead.test(owner) && list().equals(entries)) {
            PrivateFiles.create(path.resolve(HELD_BY + owner)).close();
            return takeOver(agent, isDead);
        }
        return false;
    }

    /** Never throws: the next agent clears away a folder without files. */
    public synchronized void removeIfEmpty() {
        try {
            if (exists() && !hasContent()) {
                Files.deleteIfExists(path.resolve(HELD_BY + holder));
                Files.delete(path);
            }
        } catch (IOException | OutOfMemoryError e) {
            // As above.
        }
    }

    private List<Path> list() throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(path)) {
            listing.forEach(entries::add);
        } catch (NoSuchFileException removedMeanwhile) {
            return List.of();
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return entries;
    }
}
