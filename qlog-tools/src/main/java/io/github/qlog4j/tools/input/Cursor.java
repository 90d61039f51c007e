package io.github.qlog4j.tools.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.github.qlog4j.tools.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Takes JSON values from a stream one at a time, each with a parser of its own, so that damage harms only one. */
final class Cursor extends ByteWindow {
    static final byte SEPARATOR = 0x1e;

    private static final int MAX_WORD = 64;

    private final Problems problems;
    private long separators;

    Cursor(InputStream in, Problems problems) {
        super(in);
        this.problems = problems;
    }

    void report(String message) {
        problems.report(line(), offset(), message);
    }

    void report(long line, long offset, String message) {
        problems.report(line, offset, message);
    }

    /** Moves over white space, commas, separators, comment lines and byte-order marks, and gives the next byte. */
    int next() throws IOException {
        while (true) {
            int b = peek(0);
            if (isSpace(b) || b == SEPARATOR || b == ',') {
                separators += b == SEPARATOR ? 1 : 0;
                skip(1);
            } else if (b == 0xef && peek(1) == 0xbb && peek(2) == 0xbf) {
                skip(3);
            } else if (b == '/' && peek(1) == '/' && offset() <= 3) {
                while (peek(0) >= 0 && peek(0) != '\n' && peek(0) != '\r') {
                    skip(1);
                }
            } else {
                return b;
            }
        }
    }

    /** How many record separators {@link #next} has moved over. */
    long separators() {
        return separators;
    }

    /** The text from the position to the end of its line, or its first bytes, with one char for each byte. */
    String restOfLine(int most) throws IOException {
        int length = 0;
        while (length < most && peek(length) >= 0 && peek(length) != '\n') {
            length++;
        }
        return new String(bytes, position, length, StandardCharsets.ISO_8859_1);
    }

    void skipLine() throws IOException {
        for (int passed = 0; passed != '\n' && (passed = peek(0)) >= 0; ) {
            skip(1);
        }
    }

    /** Moves over the next byte if it is the given one. */
    boolean take(char expected) throws IOException {
        boolean found = next() == expected;
        skip(found ? 1 : 0);
        return found;
    }

    /** How far ahead the first byte that is no space is, from a given distance on. */
    int afterSpace(int ahead) throws IOException {
        int at = ahead;
        while (isSpace(peek(at))) {
            at++;
        }
        return at;
    }

    /** The short string that starts so far ahead, or the empty one. */
    String wordAt(int ahead) throws IOException {
        if (peek(ahead) == '"') {
            for (int length = 0; length < MAX_WORD && peek(ahead + 1 + length) >= 0; length++) {
                if (peek(ahead + 1 + length) == '"') {
                    return new String(bytes, position + ahead + 1, length, StandardCharsets.ISO_8859_1);
                }
            }
        }
        return "";
    }

    /** Reads the name of a member and its colon. */
    String key() throws IOException {
        if (next() == '"' && read() instanceof String key && take(':')) {
            next();
            return key;
        }
        throw new Damage("expected the name of a field");
    }

    /** Reads the value at the position. */
    @Nullable
    Object read() throws IOException {
        int first = peek(0);
        int end = first == '{' || first == '[' || first == '"' ? limit - position : scalarLength();
        try (JsonParser parser = Syntax.USUAL.createParser(bytes, position, end)) {
            parser.nextToken();
            Object value = Json.read(parser);
            skip(first == '{' || first == '[' || first == '"' ? consumed(parser) : end);
            return value;
        } catch (JsonProcessingException e) {
            // Mostly the value only reaches beyond the window.
            return readWhole(length());
        }
    }

    /** Moves over the object or array at the position. */
    void pass() throws IOException {
        try (JsonParser parser = Syntax.USUAL.createParser(bytes, position, limit - position)) {
            parser.nextToken();
            parser.skipChildren();
            skip(consumed(parser));
        } catch (JsonProcessingException e) {
            skip(length());
        }
    }

    /** Goes back to the start of the value that was read last. */
    void backTo(long offset) {
        position -= (int) (offset() - offset);
    }

    private static int consumed(JsonParser parser) {
        return (int) parser.currentLocation().getByteOffset();
    }

    private int scalarLength() throws IOException {
        int length = 0;
        while (length < MAX_WORD && peek(length) > ' ' && ",]}".indexOf(peek(length)) < 0) {
            length++;
        }
        return length;
    }

    private @Nullable Object readWhole(int length) throws IOException {
        Object value;
        try (JsonParser parser = Syntax.USUAL.createParser(bytes, position, length)) {
            parser.nextToken();
            value = Json.read(parser);
        } catch (JsonProcessingException strict) {
            try (JsonParser parser =
                    Syntax.LOOSE.createParser(new String(bytes, position, length, StandardCharsets.UTF_8))) {
                parser.nextToken();
                value = Json.read(parser);
            } catch (JsonProcessingException e) {
                throw new Damage(Syntax.reason(e));
            }
            report("a string is not escaped or not UTF-8; bytes that are no character are read as U+FFFD");
        }
        skip(length);
        return value;
    }

    /** The length of the object, array or string at the position, which is whole in the window afterwards. */
    private int length() throws IOException {
        if ("{[\"".indexOf(peek(0)) < 0) {
            throw new Damage("not a JSON value");
        }
        try (JsonParser parser = Syntax.LOOSE.createParser(new ByteChars())) {
            parser.nextToken();
            parser.finishToken();
            parser.skipChildren();
            return (int) parser.currentLocation().getCharOffset();
        } catch (StreamConstraintsException e) {
            if (e.getOriginalMessage().contains("nesting depth")) {
                throw new Refusal("the record at line " + line() + " (byte " + offset()
                        + ") is nested deeper than the limit of " + Limits.NESTING);
            }
            throw new Damage(Syntax.reason(e));
        } catch (JsonProcessingException e) {
            throw new Damage(e.getOriginalMessage().contains("end-of-input") ? "it is cut off" : Syntax.reason(e));
        }
    }

    private static boolean isSpace(int b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    /** One char for each byte up to the next separator, so that char offsets are byte offsets. */
    private final class ByteChars extends Reader {
        private int ahead;

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = 0;
            if (peek(ahead) >= 0) {
                while (count < length && position + ahead < limit && bytes[position + ahead] != SEPARATOR) {
                    target[offset + count++] = (char) (bytes[position + ahead++] & 0xff);
                }
            }
            return count == 0 ? -1 : count;
        }

        @Override
        public void close() {}
    }
}
