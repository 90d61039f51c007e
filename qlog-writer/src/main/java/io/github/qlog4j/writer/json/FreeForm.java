package io.github.qlog4j.writer.json;

import io.github.qlog4j.format.record.Layout;
import java.util.Arrays;
import java.util.Set;

/** Writes members whose names the caller chose. Of two with one name the later wins, so no key is repeated. */
final class FreeForm {
    private static final byte[] CLASH_BYTES = Json.ascii(Framing.CUSTOM_PREFIX);

    private FreeForm() {}

    /** @param taken the keys that the object has of its own */
    static int withNames(
            ValueWriter values, byte[] json, int at, long[] record, int first, int tail, int end, Set<String> taken) {
        int next = at;
        for (int entry = first; entry < end; entry = Layout.nextEntry(record, entry)) {
            if (isWritten(record, first, entry, -1, end)) {
                json[next++] = '"';
                if (taken.contains(values.nameOf(record[entry + 1]))) {
                    next = Json.copy(json, next, CLASH_BYTES);
                }
                next = values.name(json, next, record[entry + 1]);
                json[next++] = '"';
                next = value(values, json, next, record, entry, tail);
            }
        }
        return next;
    }

    static int withTextKeys(ValueWriter values, byte[] json, int at, long[] record, int first, int tail, int end) {
        int next = at;
        for (int entry = first; entry < end; entry = Layout.nextEntry(record, entry)) {
            if (isWritten(record, first, entry, tail, end)) {
                next = values.text(json, next, record, tail + (int) record[entry + 1]);
                next = value(values, json, next, record, entry, tail);
            }
        }
        return next;
    }

    /** @param tail where text keys are counted from, or -1 if the keys are registered names */
    private static boolean isWritten(long[] record, int first, int entry, int tail, int end) {
        int id = Layout.entryIdOf(record[first]);
        if (Layout.entryIdOf(record[entry]) != id
                || (record[entry + 2] == Layout.ABSENT && Layout.extraOf(record[entry]) != Layout.MEMBER_INTEGER)) {
            return false;
        }
        for (int later = Layout.nextEntry(record, entry); later < end; later = Layout.nextEntry(record, later)) {
            if (Layout.entryIdOf(record[later]) == id && sameKey(record, record[entry + 1], record[later + 1], tail)) {
                return false;
            }
        }
        return true;
    }

    private static boolean sameKey(long[] record, long key, long other, int tail) {
        if (tail < 0) {
            return key == other;
        }
        int a = tail + (int) key;
        int b = tail + (int) other;
        return Arrays.equals(record, a, Layout.nextEntry(record, a), record, b, Layout.nextEntry(record, b));
    }

    private static int value(ValueWriter values, byte[] json, int at, long[] record, int entry, int tail) {
        long word = record[entry + 2];
        json[at] = ':';
        int end = switch (Layout.extraOf(record[entry])) {
            case Layout.MEMBER_INTEGER -> Numbers.signed(json, at + 1, word);
            case Layout.MEMBER_FRACTION -> values.fraction(json, at + 1, word);
            case Layout.MEMBER_BOOLEAN -> Json.bool(json, at + 1, word);
            default -> values.text(json, at + 1, record, tail + (int) word);
        };
        json[end] = ',';
        return end + 1;
    }
}
