package io.github.qlog4j.format.file;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The names of our files.
 *
 * <pre>
 * finished  8a1f_server.sqlog.zst    8a1f-2_server.sqlog.zst    unnamed-1_server.sqlog    endpoint_server.sqlog
 * open      8a1f_server.OWNER-SERIAL.sqlog.zst.part             and OWNER-SERIAL-copy while it is being rewritten
 * reserved  .8a1f-2_server.sqlog.zst.reserved                  while a trace goes on in a file that is to get this name
 *
 * </pre>
 */
public final class FileNames {
    public static final String UNNAMED = "unnamed";
    public static final String ENDPOINT = "endpoint";
    private static final int MAX_HEX_DIGITS = 128;

    private static final String STEM =
            "(?:[0-9a-f]{2,128}|unnamed|endpoint)(?:-\\d{1,18})?_(?:client|server|network|unknown)";
    private static final String EXTENSION = "\\.s?qlog(?:\\.gz|\\.br|\\.zst)?";
    private static final Pattern FINISHED = Pattern.compile(STEM + EXTENSION);
    private static final Pattern OPEN =
            Pattern.compile("(" + STEM + ")\\.([0-9a-f]{16})-([0-9a-z]+)(-copy)?(" + EXTENSION + ")\\.part");

    private static final Pattern RESERVED = Pattern.compile("\\." + STEM + EXTENSION + "\\.reserved");

    /** What the name of an open file says. */
    public record Part(String finalName, String owner, String serial, boolean copy) {}

    private FileNames() {}

    /** The name that a trace's file gets unless it is taken. */
    public static String usualName(TraceDescription trace, @Nullable String odcid, String extension) {
        String stem = trace.endpointWide()
                ? ENDPOINT
                : odcid == null ? UNNAMED : odcid.substring(0, Math.min(odcid.length(), MAX_HEX_DIGITS));
        return stem + suffixOf(trace.vantagePoint()) + extension;
    }

    public static String suffixOf(VantagePoint vantagePoint) {
        return "_" + vantagePoint.name().toLowerCase(Locale.ROOT);
    }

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

    public static Optional<Part> parsePart(String name) {
        Matcher open = OPEN.matcher(name);
        return open.matches()
                ? Optional.of(
                        new Part(open.group(1) + open.group(5), open.group(2), open.group(3), open.group(4) != null))
                : Optional.empty();
    }

    /** The serial by which recovery finds a trace's open file. No serial that is counted up begins with a zero. */
    public static String serialOf(long traceId) {
        return "0" + Long.toString(traceId, Character.MAX_RADIX);
    }

    public static String partName(String finalName, String token) {
        int dot = finalName.indexOf('.');
        return finalName.substring(0, dot) + "." + token + finalName.substring(dot) + ".part";
    }

    /** The hidden file that reserves a name. It holds its owner. */
    public static Path reservationOf(Path name) {
        return name.resolveSibling("." + name.getFileName() + ".reserved");
    }

    public static boolean isReservation(String name) {
        return RESERVED.matcher(name).matches();
    }

    /** The name with this number added. A dash that it has already stays, since a group's name may hold any. */
    static String numbered(String name, long number) {
        int end = name.lastIndexOf('_');
        return name.substring(0, end) + "-" + number + name.substring(end);
    }

    /** One of the agent's own names without its number, if it has one. */
    static String unnumbered(String name) {
        int dash = name.indexOf('-');
        return dash < 0 ? name : name.substring(0, dash) + name.substring(name.lastIndexOf('_'));
    }

    /** The number in a finished file's name, or 1 if it has none. */
    static long numberOf(String name) {
        int end = name.lastIndexOf('_');
        int dash = name.lastIndexOf('-', end);
        return dash < 0 ? 1 : Long.parseLong(name.substring(dash + 1, end));
    }
}
