package io.github.qlog4j.format.record;

import java.util.Locale;

/**
 * One word of an event or entry.
 *
 * @param qualifier the enum of a word, what kind of private data bytes are, or empty
 */
public record RecordField(String name, Coding coding, String qualifier) {
    /** How a word is held in a compact record. */
    public enum Coding {
        NUMBER,
        /** Nanoseconds, which are often whole microseconds. */
        DURATION,
        /** An enum constant or a registered name. */
        WORD,
        /** A reference to a blob. */
        BYTES,
        /** A number that is near the one before it. */
        RANGE_END,
        /** A reference to a blob if the entry is a member with a text, and otherwise a number. */
        MEMBER_VALUE
    }

    static RecordField parse(String text) {
        String[] parts = text.split(":", 3);
        return new RecordField(
                parts[0], Coding.valueOf(parts[1].toUpperCase(Locale.ROOT)), parts.length > 2 ? parts[2] : "");
    }

    /** Whether the word refers to a blob, in an entry with these extra bits. */
    public boolean isBlob(int extra) {
        return coding == Coding.BYTES || (coding == Coding.MEMBER_VALUE && extra == RecordLayout.MEMBER_TEXT);
    }
}
