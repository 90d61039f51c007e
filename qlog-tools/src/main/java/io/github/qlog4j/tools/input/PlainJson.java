package io.github.qlog4j.tools.input;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for the JSON that nearly every event is: ASCII strings without escapes, and numbers of up to 18 digits
 * without an exponent. It gives up on anything else, which Jackson then reads. Setting up a Jackson parser for each
 * record of some 200 bytes is what it saves.
 */
final class PlainJson {
    private static final int MAX_DIGITS = 18;
    private static final int MAX_DEPTH = 16;
    private static final int MAX_MEMBERS = 32;
    private static final int SHARED_BITS = 10;

    // Keys and words repeat. Those below 32 bytes are shared, which saves their allocation and their hash codes.
    private final String[] sharedTexts = new String[1 << SHARED_BITS];
    private final long[] sharedWords = new long[4 << SHARED_BITS];

    private byte[] bytes = {};
    private int at;
    private int limit;

    /** The value at an index, or null if it is not plain, not valid or not whole. */
    @Nullable
    Object read(byte[] source, int from, int to) {
        bytes = source;
        at = from;
        limit = to;
        return value(0);
    }

    /** The index after the value that was read. */
    int end() {
        return at;
    }

    private @Nullable Object value(int depth) {
        return switch (next()) {
            case '"' -> string();
            case '{' -> depth < MAX_DEPTH ? object(depth + 1) : null;
            case '[' -> depth < MAX_DEPTH ? array(depth + 1) : null;
            case 't' -> skipped("true") ? Boolean.TRUE : null;
            case 'f' -> skipped("false") ? Boolean.FALSE : null;
            default -> number();
        };
    }

    private @Nullable Object object(int depth) {
        SmallMap object = new SmallMap();
        at++;
        if (take('}')) {
            return object;
        }
        do {
            String key = next() == '"' ? string() : null;
            Object value = key != null && take(':') ? value(depth) : null;
            if (key == null || value == null || object.size() == MAX_MEMBERS) {
                return null;
            }
            object.put(key, value);
        } while (take(','));
        return take('}') ? object : null;
    }

    private @Nullable Object array(int depth) {
        List<Object> array = new ArrayList<>(2);
        at++;
        if (take(']')) {
            return array;
        }
        do {
            Object value = value(depth);
            if (value == null) {
                return null;
            }
            array.add(value);
        } while (take(','));
        return take(']') ? array : null;
    }

    private @Nullable String string() {
        int start = at + 1;
        long first = 0;
        long second = 0;
        long third = 0;
        for (int i = start; i < limit && i + Long.BYTES <= bytes.length; i += Long.BYTES) {
            long word = Words.at(bytes, i);
            long special = Words.special(word);
            // The bytes before the special one, or all.
            word &= (Long.lowestOneBit(special) >>> 7) - 1;
            int end = i + (Long.numberOfTrailingZeros(special) >>> 3);
            if (special == 0) {
                first = second;
                second = third;
                third = word;
            } else if (end < limit && bytes[end] == '"') {
                at = end + 1;
                return end - start < 4 * Long.BYTES ? shared(start, end, first, second, third, word) : text(start, end);
            } else {
                return null;
            }
        }
        return null;
    }

    private String shared(int start, int end, long first, long second, long third, long last) {
        int slot = (int)
                (((first + second * 31 + third * 961 + last) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SHARED_BITS));
        long[] known = sharedWords;
        int index = slot * 4;
        if (known[index] != first
                || known[index + 1] != second
                || known[index + 2] != third
                || known[index + 3] != last) {
            known[index] = first;
            known[index + 1] = second;
            known[index + 2] = third;
            known[index + 3] = last;
            sharedTexts[slot] = text(start, end);
        }
        return start == end ? "" : sharedTexts[slot];
    }

    private String text(int start, int end) {
        return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }

    private @Nullable Object number() {
        boolean negative = at < limit && bytes[at] == '-';
        int start = negative ? at + 1 : at;
        int point = -1;
        long digits = 0;
        int i = start;
        for (; i < limit; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (bytes[i] == '.' && point < 0) {
                point = i;
            } else {
                break;
            }
        }
        int whole = (point < 0 ? i : point) - start;
        if (whole == 0 || point == i - 1 || i - start > MAX_DIGITS || (whole > 1 && bytes[start] == '0')) {
            return null;
        }
        at = i;
        long signed = negative ? -digits : digits;
        return point < 0 ? (Object) signed : BigDecimal.valueOf(signed, i - point - 1);
    }

    private boolean skipped(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (at >= limit || bytes[at++] != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private boolean take(char expected) {
        if (next() != expected) {
            return false;
        }
        at++;
        return true;
    }

    /** Moves over white space and gives the next byte, or 0 at the limit. */
    private int next() {
        for (; at < limit; at++) {
            byte b = bytes[at];
            if (b > ' ' || (b != ' ' && b != '\n' && b != '\r' && b != '\t')) {
                return b;
            }
        }
        return 0;
    }
}
