package io.github.qlog4j.format.json;

import io.github.qlog4j.format.record.RecordLayout;
import java.util.Arrays;
import java.util.Set;

/** Writes members whose names the caller chose. Of two with one name the later wins, so no key is repeated. */
final class FreeFormMembers {
    private static final byte[] CLASH_BYTES = JsonTokens.ascii(RecordFraming.CUSTOM_PREFIX);

    private FreeFormMembers() {}

    /** @param taken the keys that the object has of its own */
    static int withNames(
            ValueWriter values, byte[] json, int at, long[] record, int first, int tail, int end, Set<String> taken) {
        int next = at;
        for (int entry = first; entry < end; entry = RecordLayout.nextEntry(record, entry)) {
            if (isWritten(record, first, entry, -1, end)) {
                json[next++] = '"';
                if (taken.contains(values.nameOf(record[entry + 1]))) {
                    next = JsonTokens.copy(json, next, CLASH_BYTES);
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
        for (int entry = first; entry < end; entry = RecordLayout.nextEntry(record, entry)) {
            if (isWritten(record, first, entry, tail, end)) {
                next = values.text(json, next, record, tail + (int) record[entry + 1]);
                next = value(values, json, next, record, entry, tail);
            }
        }
        return next;
    }

    /** @param tail where text keys are counted from, or -1 if the keys are registered names */
    private static boolean isWritten(long[] record, int first, int entry, int tail, int end) {
        int id = RecordLayout.entryIdOf(record[first]);
        if (RecordLayout.entryIdOf(record[entry]) != id
                || (record[entry + 2] == RecordLayout.ABSENT
                        && RecordLayout.extraOf(record[entry]) != RecordLayout.MEMBER_INTEGER)) {
            return false;
        }
        for (int later = RecordLayout.nextEntry(record, entry);
                later < end;
                later = RecordLayout.nextEntry(record, later)) {
            if (RecordLayout.entryIdOf(record[later]) == id
                    && sameKey(record, record[entry + 1], record[later + 1], tail)) {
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
        return Arrays.equals(
                record, a, RecordLayout.nextEntry(record, a), record, b, RecordLayout.nextEntry(record, b));
    }

    private static int value(ValueWriter values, byte[] json, int at, long[] record, int entry, int tail) {
        long word = record[entry + 2];
        json[at] = ':';
        int end = switch (RecordLayout.extraOf(record[entry])) {
            case RecordLayout.MEMBER_INTEGER -> JsonNumbers.signed(json, at + 1, word);
            case RecordLayout.MEMBER_FRACTION -> values.fraction(json, at + 1, word);
            case RecordLayout.MEMBER_BOOLEAN -> JsonTokens.bool(json, at + 1, word);
            default -> values.text(json, at + 1, record, tail + (int) word);
        };
        json[end] = ',';
        return end + 1;
    }
}
