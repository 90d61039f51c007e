package io.github.qlog4j.writer.json;

import io.github.qlog4j.api.qpack.QpackTable;
import io.github.qlog4j.writer.privacy.Pseudonyms;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.record.Layout;
import io.github.qlog4j.writer.record.Words;
import org.jspecify.annotations.Nullable;

/** Writes the values that need scratch space or redaction, for the generated encoders. For one thread. */
final class ValueWriter {
    private static final byte[] REDACTED = Json.ascii('"' + Redactor.MARK + '"');
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** The key of a required field that the event just encoded lacks, if any. */
    @Nullable
    String missingField;

    private final Redactor redactor;
    private final StringBuilder digits = new StringBuilder(32);
    private byte[] bytes = new byte[256];

    ValueWriter(Redactor redactor) {
        this.redactor = redactor;
    }

    int word(byte[] json, int at, byte[][] constants, long word) {
        if (word < Layout.FIRST_NAME) {
            return Json.copy(json, at, constants[(int) word]);
        }
        json[at] = '"';
        int end = Names.write(json, at + 1, word);
        json[end] = '"';
        return end + 1;
    }

    int fraction(byte[] json, int at, long bits) {
        digits.setLength(0);
        digits.append(Double.longBitsToDouble(bits));
        for (int i = 0; i < digits.length(); i++) {
            json[at + i] = (byte) digits.charAt(i);
        }
        return at + digits.length();
    }

    int text(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        return Texts.quote(json, at, bytes, length);
    }

    int hex(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        return Json.hex(json, at, bytes, length);
    }

    int connectionId(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        Pseudonyms pseudonyms = redactor.pseudonyms();
        return Json.hex(json, at, bytes, pseudonyms == null ? length : pseudonyms.connectionId(bytes, length));
    }

    int address(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        Pseudonyms pseudonyms = redactor.pseudonyms();
        return Addresses.write(json, at, bytes, pseudonyms == null ? length : pseudonyms.address(bytes, length));
    }

    int identifier(byte[] json, int at, long[] record, int blob) {
        int length = unpack(record, blob);
        Pseudonyms pseudonyms = redactor.pseudonyms();
        return pseudonyms == null
                ? Texts.quote(json, at, bytes, length)
                : Json.hex(json, at, bytes, pseudonyms.identifier(bytes, length));
    }

    int redacted(byte[] json, int at) {
        return Json.copy(json, at, REDACTED);
    }

    boolean isIllFormed(long[] record, int blob) {
        long seen = 0;
        for (int i = Layout.nextEntry(record, blob) - 1; i > blob; i--) {
            seen |= record[i];
        }
        if ((seen & HIGH_BITS) == 0) {
            return false;
        }
        int length = unpack(record, blob);
        return !Texts.isWellFormed(bytes, length);
    }

    /** @param name where the name's blob is, or -1 if it is not known */
    boolean hidesHeader(long[] record, int name) {
        if (name < 0) {
            return redactor.hidesUnnamedHeader();
        }
        int length = unpack(record, name);
        return redactor.hidesHeader(bytes, length);
    }

    boolean hidesIndexedHeader(long table, long index) {
        return table == Words.of(QpackTable.STATIC) ? redactor.hidesStaticHeader(index) : redactor.hidesUnnamedHeader();
    }

    /** Copies a blob into {@link #bytes}, which it may replace, and returns its length. */
    private int unpack(long[] record, int blob) {
        int words = Layout.lengthOf(record[blob]);
        if (words * Long.BYTES > bytes.length) {
            bytes = new byte[Integer.highestOneBit(words * Long.BYTES - 1) * 2];
        }
        for (int i = 0; i < words; i++) {
            Json.LONGS.set(bytes, i * Long.BYTES, record[blob + 1 + i]);
        }
        return Layout.extraOf(record[blob]);
    }
}
