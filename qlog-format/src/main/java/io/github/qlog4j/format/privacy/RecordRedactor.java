package io.github.qlog4j.format.privacy;

import io.github.qlog4j.api.qpack.QpackTable;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordField;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.record.RecordShape;
import io.github.qlog4j.format.record.RecordVocabulary;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of a plain record, in place, what its {@link Redactor} hides. It comes before any buffer, so neither the
 * journal nor the JSON can have more. A record must pass only once. For one thread.
 */
public final class RecordRedactor {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int NONE = -1;
    private static final String HEADER_VALUE = "header_value";

    private final RecordVocabulary vocabulary = EventTable.VOCABULARY;
    private final Redactor redactor;
    private final @Nullable Pseudonyms pseudonyms;

    /** By event type. Packets must not pay for a search that can find nothing. */
    private final boolean[] mayHide = new boolean[EventTable.CUSTOM + 1];

    private byte[] bytes = new byte[256];

    public RecordRedactor(Redactor redactor) {
        this.redactor = redactor;
        pseudonyms = redactor.pseudonyms();
        for (int type = 0; type < mayHide.length; type++) {
            mayHide[type] = pseudonyms != null || (redactor.hidesUnnamedHeader() && EventTable.hasHeaderValues(type));
        }
    }

    /** If the heap is full it throws before it changes anything. */
    public void redact(long[] record, int at) {
        if (mayHide[RecordLayout.typeOf(record[at])]) {
            search(record, at);
        }
    }

    private void search(long[] record, int at) {
        int tail = RecordLayout.tailOf(record[at], at);
        int end = at + RecordLayout.lengthOf(record[at]);
        if ((end - tail) * Long.BYTES > bytes.length) {
            bytes = new byte[Integer.highestOneBit((end - tail) * Long.BYTES - 1) * 2];
        }
        RecordShape event = vocabulary.event(RecordLayout.typeOf(record[at]));
        int next = at + RecordLayout.FIELDS;
        for (long rest = RecordLayout.presenceOf(record[at]); rest != 0; rest &= rest - 1) {
            replace(event.field(Long.numberOfTrailingZeros(rest)), record, blobOf(record[next++], tail));
        }
        int item = NONE;
        for (int entry = tail; entry < end; entry = RecordLayout.nextEntry(record, entry)) {
            if (RecordLayout.entryIdOf(record[entry]) != RecordLayout.BLOB_ID) {
                RecordShape shape = shapeOf(record, entry);
                item = takesDetails(shape) ? entry : item;
                for (int i = 0; i < shape.size(); i++) {
                    int blob = blobOf(record[entry + 1 + i], tail);
                    if (!shape.field(i).qualifier().equals(HEADER_VALUE)) {
                        replace(shape.field(i), record, blob);
                    } else if (blob != NONE
                            && isHidden(record, shape.role() == RecordShape.Role.ITEM ? entry : item, tail, end)) {
                        setLength(record, blob, RecordLayout.REDACTED);
                    }
                }
            }
        }
    }

    /** Whether the value of this item is hidden, whose name is its own field, a table's entry or a later detail. */
    private boolean isHidden(long[] record, int item, int tail, int end) {
        if (item == NONE) {
            return redactor.hidesUnnamedHeader();
        }
        RecordShape shape = shapeOf(record, item);
        if (shape.indexOf("nameIndex") >= 0) {
            return record[item + 1 + shape.indexOf("table")] == ConstantNumbers.of(QpackTable.STATIC)
                    ? redactor.hidesStaticHeader(record[item + 1 + shape.indexOf("nameIndex")])
                    : redactor.hidesUnnamedHeader();
        }
        int name = blobOf(
                takesDetails(shape) ? nameAfter(record, item, end) : record[item + 1 + shape.indexOf("name")], tail);
        return name == NONE ? redactor.hidesUnnamedHeader() : redactor.hidesHeader(bytes, unpack(record, name));
    }

    private long nameAfter(long[] record, int item, int end) {
        long name = RecordLayout.ABSENT;
        for (int entry = RecordLayout.nextEntry(record, item);
                entry < end;
                entry = RecordLayout.nextEntry(record, entry)) {
            if (RecordLayout.entryIdOf(record[entry]) != RecordLayout.BLOB_ID) {
                RecordShape shape = shapeOf(record, entry);
                if (takesDetails(shape)) {
                    break;
                }
                name = shape.role() == RecordShape.Role.DETAIL && shape.indexOf("name") == 0 ? record[entry + 1] : name;
            }
        }
        return name;
    }

    /** A header that has its name and value itself may stand between another list's item and that item's details. */
    private static boolean takesDetails(RecordShape shape) {
        return shape.role() == RecordShape.Role.ITEM && shape.indexOf("name") < 0;
    }

    private void replace(RecordField field, long[] record, int blob) {
        Pseudonyms keyed = pseudonyms;
        if (keyed == null
                || field.coding() != RecordField.Coding.BYTES
                || field.qualifier().isEmpty()
                || blob == NONE) {
            return;
        }
        int length = unpack(record, blob);
        boolean text = field.qualifier().equals("identifier");
        int kept = text
                ? keyed.identifier(bytes, length)
                : field.qualifier().equals("address")
                        ? keyed.address(bytes, length)
                        : keyed.connectionId(bytes, length);
        for (int i = 0; i < RecordLayout.wordsFor(kept); i++) {
            record[blob + 1 + i] = (long) LONGS.get(bytes, i * Long.BYTES);
        }
        setLength(record, blob, text && kept > 0 ? RecordLayout.PSEUDONYM : kept);
    }

    private int unpack(long[] record, int blob) {
        for (int i = 0; i < RecordLayout.lengthOf(record[blob]); i++) {
            LONGS.set(bytes, i * Long.BYTES, record[blob + 1 + i]);
        }
        return RecordLayout.extraOf(record[blob]);
    }

    private RecordShape shapeOf(long[] record, int entry) {
        return vocabulary.entry(RecordLayout.entryIdOf(record[entry]));
    }

    private static int blobOf(long reference, int tail) {
        return reference == RecordLayout.ABSENT ? NONE : tail + (int) reference;
    }

    /** The blob keeps its words, so that no other moves. */
    private static void setLength(long[] record, int blob, int length) {
        record[blob] = RecordLayout.entry(RecordLayout.BLOB_ID, length) | RecordLayout.lengthOf(record[blob]);
    }
}
