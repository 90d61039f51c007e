package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.format.segment.SegmentId;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of on-demand segments, which sort by time.
 *
 * <pre>
 * closed      20260304T050607Z_OWNER-CONSUMER-NUMBER.qseg
 * open        20260304T050607Z_OWNER-CONSUMER-NUMBER.qseg.part
 * recovering  20260304T050607Z_OWNER-CONSUMER-NUMBER.HOLDER.qseg.part
 * </pre>
 */
final class SegmentNames {
    private static final String STEM = "\\d{8}T\\d{6}Z_([0-9a-f]{16})-\\d{1,4}-\\d{8,19}";
    private static final Pattern CLOSED = Pattern.compile(STEM + "\\.qseg");
    private static final Pattern OPEN = Pattern.compile(STEM + "(?:\\.([0-9a-f]{16}))?\\.qseg\\.part");
    private static final String ZEROS = "00000000";

    private SegmentNames() {}

    static String ofOpen(SegmentId id, Instant begun) {
        String number = Long.toString(id.number());
        return begun.truncatedTo(ChronoUnit.SECONDS).toString().replace("-", "").replace(":", "") + "_" + id.agent()
                + "-" + id.consumer() + "-" + ZEROS.substring(Math.min(ZEROS.length(), number.length())) + number
                + SegmentFiles.OPEN_EXTENSION;
    }

    static boolean isClosed(String name) {
        return CLOSED.matcher(name).matches();
    }

    /** The agent that is to close the segment, if this is an open one. */
    static Optional<String> holderOf(String name) {
        Matcher open = OPEN.matcher(name);
        return open.matches()
                ? Optional.of(Objects.requireNonNullElse(open.group(2), open.group(1)))
                : Optional.empty();
    }

    static String heldBy(String agent, String openName) {
        return openName.substring(0, openName.indexOf('.') + 1) + agent + SegmentFiles.OPEN_EXTENSION;
    }
}
