package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.compose.FilePosition;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out from the lines of an open file how far its trace had got, as the writer knew before it stopped. */
final class PartSummary {
    private static final Pattern EVENT = Pattern.compile(
            "[\\x1e,]?\\{\"time\":\"?(-?\\d{1,18}(?:\\.\\d{1,3})?)\"?,"
                    + "(?:\"name\":\"\\w+:warning\",\"data\":\\{\"message\":\"(qlog4j [^\"]*)\"}(?:,\"(\\w+)\":(\\d{1,18})?)?)?");

    /** Takes in the longest of our warnings. */
    private static final int START_BYTES = 512;

    private final JournalSettings settings;
    private final long epochMicros;
    private final FilePosition file;

    /** The size of the file's JSON. */
    long bytes;

    /** Whether the trace has reached its size limit. */
    boolean stopped;

    /** Whether the file has its end. */
    boolean ended;

    /** @param file is moved on by each line */
    PartSummary(JournalSettings settings, long epochMicros, FilePosition file) {
        this.settings = settings;
        this.epochMicros = epochMicros;
        this.file = file;
    }

    void follow(ByteBuffer lines) {
        byte[] text = lines.array();
        int offset = lines.arrayOffset();
        for (int start = 0, end = 0; end < lines.limit(); end++) {
            if (text[offset + end] == '\n') {
                follow(new String(
                        text, offset + start, Math.min(START_BYTES, end + 1 - start), StandardCharsets.ISO_8859_1));
                start = end + 1;
            }
        }
        bytes += lines.limit();
    }

    private void follow(String line) {
        Matcher event = EVENT.matcher(line);
        if (file.nextIndex > 0 && event.lookingAt()) {
            followTime(new BigDecimal(event.group(1)).movePointRight(3).longValue());
            file.accountedFor +=
                    eventsOf(event.group(2), Objects.requireNonNullElse(event.group(3), ""), event.group(4));
        }
        ended |= line.equals(RecordFraming.CONTAINED_TRAILER);
        file.nextIndex = 1;
    }

    private void followTime(long shown) {
        JsonStyle style = settings.style();
        boolean absolute = style.timeFormat() == TimeFormat.ABSOLUTE
                || (style.timeFormat() == TimeFormat.DELTA && !file.hasEvents && style.schema() == Schema.V0_3);
        file.lastMicros = absolute
                ? shown - epochMicros
                : style.timeFormat() == TimeFormat.DELTA ? file.lastMicros + shown : shown;
        file.hasEvents = true;
    }

    /** How many logged events a line stands for. The message is null unless it reads like one of our warnings. */
    private long eventsOf(@Nullable String message, String key, @Nullable String number) {
        if (number != null && (key.equals(RecordFraming.DROPPED_KEY) || key.equals(RecordFraming.SKIPPED_KEY))) {
            return Long.parseLong(number);
        }
        if (RecordFraming.STOPPED_MESSAGE.equals(message) && settings.maxTraceBytes() != Quantities.UNLIMITED) {
            stopped = true;
            return 0;
        }
        return key.equals(RecordFraming.EARLIER_KEY)
                        || key.equals(RecordFraming.CONTINUED_KEY)
                        || RecordFraming.RECOVERED_MESSAGE.equals(message)
                ? 0
                : 1;
    }
}
