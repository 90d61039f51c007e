package io.github.qlog4j.format.json;

import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.RecordLayout;
import org.jspecify.annotations.Nullable;

/** Writes the values that need scratch space or registered names, for the generated encoders. For one thread. */
final class ValueWriter {
    private static final byte[] REDACTED = JsonTokens.ascii('"' + Redactor.MARK + '"');
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** The key of a required field that the event just encoded lacks, if any. */
    @Nullable
    String missingField;

    private final RegisteredNames names;
    private final StringBuilder digits = new StringBuilder(32);
    private byte[] bytes = new byte[256];

    ValueWriter(RegisteredNames names) {
        this.names = names;
    }

    String nameOf(long word) {
        return names.name(Math.toIntExact(word - RecordLayout.FIRST_NAME));
    }

    /** Without quotes; a name has no character that needs escaping. */
    int name(byte[] json, int at, long word) {
        String text = nameOf(word);
        for (int i = 0; i < text.length(); i++) {
            json[at + i] = (byte) text.charAt(i);
        }
        return at + text.length();
    }

    int word(byte[] json, int at, byte[][] constants, long word) {
        if (word < RecordLayout.FIRST_NAME) {
            return JsonTokens.copy(json, at, constants[(int) word]);
        }
        json[at] = '"';
        int end = name(json, at + 1, word);
        json[end] = '"';
        return end + 1;
    }

    int fraction(byte[] json, int at, long bits) {
        if (!Double.isFinite(Double.longBitsToDouble(bits))) {
            // No builder lets one through, but a segment may come from anywhere.
            throw new IllegalArgumentException("JSON has no such number");
        }
        digits.setLength(0);
        digits.append(Double.longBitsToDouble(bits));
        for (int i = 0; i < digits.length(); i++) {
            json[at + i] = (byte) digits.charAt(i);
        }
        return at + digits.length();
    }

    int text(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        if (length >= 0) {
            return JsonStrings.quote(json, at, bytes, length);
        }
        return length == RecordLayout.PSEUDONYM
                ? JsonTokens.hex(json, at, bytes, Long.BYTES)
                : JsonTokens.copy(json, at, REDACTED);
    }

    int hex(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        return JsonTokens.hex(json, at, bytes, length);
    }

    int address(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        return AddressText.write(json, at, bytes, length);
    }

    boolean isIllFormed(long[] record, int blob) {
        long seen = 0;
        for (int i = RecordLayout.nextEntry(record, blob) - 1; i > blob; i--) {
            seen |= record[i];
        }
        if ((seen & HIGH_BITS) == 0) {
            return false;
        }
        int length = unpack(record, blob);
        return !JsonStrings.isWellFormed(bytes, length);
    }

    /** Copies a blob into {@link #bytes}, which it may replace, and returns its length or stand-in. */
    private int unpack(long[] record, int blob) {
        int words = RecordLayout.lengthOf(record[blob]);
        if (words * Long.BYTES > bytes.length) {
            bytes = new byte[Integer.highestOneBit(words * Long.BYTES - 1) * 2];
        }
        for (int i = 0; i < words; i++) {
            JsonTokens.LONGS.set(bytes, i * Long.BYTES, record[blob + 1 + i]);
        }
        return RecordLayout.extraOf(record[blob]);
    }
}
