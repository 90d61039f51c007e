package io.github.qlog4j.format.json;

import com.fasterxml.jackson.core.io.CharTypes;

/** Writes any bytes as a JSON string. What is not UTF-8 becomes U+FFFD. */
final class JsonStrings {
    private static final int[] ESCAPES = CharTypes.get7BitOutputEscapes();
    private static final byte[] REPLACEMENT = {(byte) 0xEF, (byte) 0xBF, (byte) 0xBD};

    private JsonStrings() {}

    static int quote(byte[] json, int at, byte[] text, int length) {
        int end = at;
        json[end++] = '"';
        int next = 0;
        while (next < length) {
            byte first = text[next];
            if (first >= 0) {
                end = ESCAPES[first] == 0 ? put(json, end, first) : escape(json, end, first);
                next++;
                continue;
            }
            int size = sequenceAt(text, next, length);
            if (size > 0) {
                System.arraycopy(text, next, json, end, size);
            }
            end = size > 0 ? end + size : JsonTokens.copy(json, end, REPLACEMENT);
            next += Math.abs(size);
        }
        return put(json, end, '"');
    }

    static boolean isWellFormed(byte[] text, int length) {
        int next = 0;
        while (next < length) {
            int size = text[next] >= 0 ? 1 : sequenceAt(text, next, length);
            if (size < 0) {
                return false;
            }
            next += size;
        }
        return true;
    }

    /** The length of the multi-byte character here, or the negated length of what one U+FFFD replaces. */
    private static int sequenceAt(byte[] text, int at, int length) {
        int first = text[at] & 0xFF;
        if (first < 0xC2 || first > 0xF4) {
            return -1;
        }
        int size = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
        for (int i = 1; i < size; i++) {
            int lowest = i > 1 ? 0x80 : first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
            int highest = i == 1 && first == 0xF4 ? 0x8F : 0xBF;
            if (at + i >= length || (text[at + i] & 0xFF) < lowest || (text[at + i] & 0xFF) > highest) {
                return -i;
            }
        }
        boolean surrogate = first == 0xED && (text[at + 1] & 0xFF) >= 0xA0;
        return surrogate ? -size : size;
    }

    private static int escape(byte[] json, int at, byte character) {
        json[at] = '\\';
        if (ESCAPES[character] > 0) {
            return put(json, at + 1, ESCAPES[character]);
        }
        return JsonTokens.hexDigits(json, put(json, at + 1, 'u'), character, 4);
    }

    private static int put(byte[] json, int at, int character) {
        json[at] = (byte) character;
        return at + 1;
    }
}
