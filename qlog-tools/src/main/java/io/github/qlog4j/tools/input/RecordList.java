package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.input.RecordSource.Entry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run of records, with or without commas between them, that goes on after damage. */
final class RecordList {
    /** Stands for a record that was passed over. */
    private static final Object PASSED = new Object();

    private final Cursor cursor;
    private final End end;
    private String usualFirstKey = "";

    /** Recognises the end of the list at the cursor. */
    interface End {
        /** After damage, a bracket may belong to the broken record, so more proof is needed. */
        boolean isHere(boolean afterDamage) throws IOException;
    }

    RecordList(Cursor cursor, End end) {
        this.cursor = cursor;
        this.end = end;
    }

    /** The next record, parsed if it is wanted, or null at the end of the list or of the file. */
    @Nullable
    Entry next(boolean wanted) throws IOException {
        while (true) {
            int first = cursor.next();
            if (first < 0 || (first == ']' && end.isHere(false))) {
                return null;
            }
            long line = cursor.line();
            long offset = cursor.offset();
            try {
                Object value = read(first, wanted);
                if (value != null && !isEmpty(value)) {
                    return new Entry(value, line, offset);
                }
            } catch (Damage damage) {
                recover();
                cursor.report(
                        line,
                        offset,
                        "skipped " + (cursor.offset() - offset) + " bytes of a damaged record or of other text: "
                                + damage.getMessage());
            }
        }
    }

    private @Nullable Object read(int first, boolean wanted) throws IOException {
        if (first == 'n') {
            return cursor.read();
        }
        if (first != '{' && first != '[') {
            throw new Damage("it does not start like one");
        }
        if (first == '{' && usualFirstKey.isEmpty()) {
            usualFirstKey = cursor.wordAt(cursor.afterSpace(1));
        }
        if (wanted) {
            return cursor.read();
        }
        cursor.pass();
        return PASSED;
    }

    private static boolean isEmpty(Object value) {
        return value instanceof Map<?, ?> object ? object.isEmpty() : value instanceof List<?> row && row.isEmpty();
    }

    private void recover() throws IOException {
        for (cursor.skip(1); ; cursor.skip(1)) {
            int b = cursor.peek(0);
            if (b < 0
                    || (b == Cursor.SEPARATOR && cursor.peek(1) == '{')
                    || (b == ']' && end.isHere(true))
                    || Records.startsAt(cursor, usualFirstKey)) {
                return;
            }
        }
    }
}
