package io.github.qlog4j.writer.privacy;

import io.github.qlog4j.writer.option.Redaction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what of a header, address or identifier may be written. Secrets never get this far. For one thread. */
public final class Redactor {
    /** What stands in place of a header's value. */
    public static final String MARK = "[redacted]";

    /** A header holds a credential if its name has one of these in it. */
    private static final byte[][] CREDENTIAL_PARTS = Stream.of(
                    "cookie",
                    "authorization",
                    "authentication",
                    "token",
                    "secret",
                    "password",
                    "passwd",
                    "credential",
                    "api-key",
                    "api_key",
                    "apikey",
                    "access-key",
                    "x-auth",
                    "session",
                    "signature",
                    "csrf",
                    "xsrf",
                    "jwt",
                    "dpop")
            .map(part -> part.getBytes(StandardCharsets.US_ASCII))
            .toArray(byte[][]::new);

    /** The entries of QPACK's static table (RFC 9204, appendix A) with such a name. */
    private static final long[] CREDENTIAL_INDEXES = {5, 14, 73, 74, 84};

    private static final long STATIC_TABLE_SIZE = 99;

    private final Redaction redaction;
    private final @Nullable Pseudonyms pseudonyms;

    /** @param key used only by {@link Redaction#STRICT} */
    public Redactor(Redaction redaction, byte[] key) {
        this.redaction = redaction;
        pseudonyms = redaction == Redaction.STRICT ? new Pseudonyms(key) : null;
    }

    /** Whether the value of the header with this name is hidden. */
    public boolean hidesHeader(byte[] name, int length) {
        if (redaction != Redaction.SECRETS) {
            return redaction == Redaction.STRICT;
        }
        for (byte[] part : CREDENTIAL_PARTS) {
            if (contains(name, length, part)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a value is hidden whose name is not known, such as one in QPACK's dynamic table. */
    public boolean hidesUnnamedHeader() {
        return redaction != Redaction.NONE;
    }

    /** Whether a value is hidden whose name is this entry of QPACK's static table. */
    public boolean hidesStaticHeader(long index) {
        if (redaction != Redaction.SECRETS) {
            return redaction == Redaction.STRICT;
        }
        return index < 0 || index >= STATIC_TABLE_SIZE || Arrays.binarySearch(CREDENTIAL_INDEXES, index) >= 0;
    }

    /** What replaces addresses and identifiers, or null if they are written as they are. */
    public @Nullable Pseudonyms pseudonyms() {
        return pseudonyms;
    }

    /** A connection ID as it is written, in hexadecimal. */
    public String connectionId(byte[] id) {
        byte[] bytes = id.clone();
        int length = pseudonyms == null ? bytes.length : pseudonyms.connectionId(bytes, bytes.length);
        return HexFormat.of().formatHex(bytes, 0, length);
    }

    /** A path's or group's name as it is written. */
    public String identifier(String text) {
        if (pseudonyms == null) {
            return text;
        }
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        byte[] bytes = Arrays.copyOf(utf8, utf8.length + Long.BYTES);
        return HexFormat.of().formatHex(bytes, 0, pseudonyms.identifier(bytes, utf8.length));
    }

    private static boolean contains(byte[] name, int length, byte[] lowerCase) {
        for (int start = 0; start + lowerCase.length <= length; start++) {
            int same = 0;
            while (same < lowerCase.length && lower(name[start + same]) == lowerCase[same]) {
                same++;
            }
            if (same == lowerCase.length) {
                return true;
            }
        }
        return false;
    }

    private static int lower(byte letter) {
        return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;
    }
}
