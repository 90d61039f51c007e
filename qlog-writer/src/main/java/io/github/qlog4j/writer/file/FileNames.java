package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of our files, and the step that gives a file its final one.
 *
 * <pre>
 * finished  8a1f_server.sqlog.zst    8a1f-2_server.sqlog.zst    unnamed-1_server.sqlog    endpoint_server.sqlog
 * open      8a1f_server.OWNER-SERIAL.sqlog.zst.part             and OWNER-SERIAL-copy while it is being rewritten
 * </pre>
 */
public final class FileNames {
    public static final String UNNAMED = "unnamed";
    public static final String ENDPOINT = "endpoint";
    public static final int MAX_HEX_DIGITS = 128;

    private static final String STEM =
            "(?:[0-9a-f]{2,128}|unnamed|endpoint)(?:-\\d{1,18})?_(?:client|server|network|unknown)";
    private static final String EXTENSION = "\\.s?qlog(?:\\.gz|\\.br|\\.zst)?";
    private static final Pattern FINISHED = Pattern.compile(STEM + EXTENSION);
    private static final Pattern OPEN =
            Pattern.compile("(" + STEM + ")\\.([0-9a-f]{16})-[0-9a-z]+(-copy)?(" + EXTENSION + ")\\.part");

    /** What the name of an open file says. */
    record Part(String finalName, String owner, boolean copy) {}

    private FileNames() {}

    public static boolean isFinished(String name) {
        return FINISHED.matcher(name).matches();
    }

    /** Whether this is the second, unfinished form of an open file that is being rewritten. */
    public static boolean isCopy(String name) {
        return parsePart(name).map(Part::copy).orElse(false);
    }

    /** What an open file is called once it is finished, unless that name is taken; any other keeps its name. */
    public static String finalNameOf(String name) {
        return parsePart(name).map(Part::finalName).orElse(name);
    }

    /** Which file has this name now. Log rotation gives a name to another at once, so the name says too little. */
    public static Object identityOf(Path name) throws IOException {
        return Objects.requireNonNullElse(
                Files.readAttributes(name, BasicFileAttributes.class).fileKey(), name);
    }

    public static Codec codecOf(String name) {
        return Arrays.stream(Codec.values())
                .filter(codec -> codec != Codec.NONE && name.endsWith(codec.suffix()))
                .findFirst()
                .orElse(Codec.NONE);
    }

    static Optional<Part> parsePart(String name) {
        Matcher open = OPEN.matcher(name);
        return open.matches()
                ? Optional.of(new Part(open.group(1) + open.group(4), open.group(2), open.group(3) != null))
                : Optional.empty();
    }

    static String partName(String finalName, String token) {
        int dot = finalName.indexOf('.');
        return finalName.substring(0, dot) + "." + token + finalName.substring(dot) + ".part";
    }

    /** Renames a whole file to this name in its directory, or to a numbered one if that is taken. */
    public static Path finish(Path part, String name) throws IOException {
        return finish(part, Objects.requireNonNull(part.getParent()), name);
    }

    /** As {@link #finish(Path, String)}, into another directory of the same volume. */
    public static Path finish(Path part, Path directory, String name) throws IOException {
        int end = name.lastIndexOf('_');
        boolean unnamed = name.substring(0, end).equals(UNNAMED);
        return moveToFree(
                part,
                number -> directory.resolve(
                        number == 1 && !unnamed ? name : name.substring(0, end) + "-" + number + name.substring(end)));
    }

    /** Moves a file to one of the names numbered from 1, and never replaces another. */
    static Path moveToFree(Path file, LongFunction<Path> names) throws IOException {
        long number = 1;
        while (!tryMove(file, names.apply(number))) {
            number = freeAfter(number, names);
        }
        return names.apply(number);
    }

    /** A peer can repeat one ODCID without end, so the search doubles and halves instead of counting. */
    private static long freeAfter(long number, LongFunction<Path> names) {
        long taken = number;
        long free = number + 1;
        while (Files.exists(names.apply(free), LinkOption.NOFOLLOW_LINKS)) {
            taken = free;
            free *= 2;
        }
        while (free - taken > 1) {
            long middle = (taken + free) / 2;
            if (Files.exists(names.apply(middle), LinkOption.NOFOLLOW_LINKS)) {
                taken = middle;
            } else {
                free = middle;
            }
        }
        return free;
    }

    /** A link cannot replace a file, whereas a rename can if another process takes the name at the same moment. */
    private static boolean tryMove(Path from, Path to) throws IOException {
        try {
            try {
                Files.createLink(to, from);
            } catch (FileAlreadyExistsException | NoSuchFileException e) {
                throw e;
            } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
                Files.move(from, to);
                return true;
            }
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        Files.deleteIfExists(from);
        return true;
    }
}
