package io.github.qlog4j.format.privacy;

import io.github.qlog4j.writer.option.Redaction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Decides what of a header, address or identifier may be written. Secrets never get this far. For one thread. */
public final class Redactor {
    /** What stands in place of a header's value. */
    public static final String MARK = "[redacted]";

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
        return Credentials.isName(name, length);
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
        return Credentials.mayBeStaticEntry(index);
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
}
