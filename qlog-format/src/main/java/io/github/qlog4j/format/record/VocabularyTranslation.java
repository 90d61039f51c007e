package io.github.qlog4j.format.record;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renumbers the plain records of one release's vocabulary for another's, going by the names. For one thread. */
public final class VocabularyTranslation {
    private final RecordVocabulary from;
    private final RecordVocabulary to;
    private final boolean same;
    private final long[] bySlot = new long[RecordLayout.MAX_FIELDS];

    public VocabularyTranslation(RecordVocabulary from, RecordVocabulary to) {
        this.from = from;
        this.to = to;
        same = from.text().equals(to.text());
    }

    /** Whether every record can be translated, as when the other vocabulary is of the same or a later release. */
    public boolean isComplete() {
        for (RecordShape shape : from.shapes()) {
            RecordShape target = targetOf(shape);
            for (int i = 0; target != null && i < shape.size(); i++) {
                int index = target.indexOf(shape.field(i).name());
                if (index < 0
                        || !to.constantsOf(target.field(index).qualifier())
                                .containsAll(from.constantsOf(shape.field(i).qualifier()))) {
                    return false;
                }
            }
            if (target == null) {
                return false;
            }
        }
        return true;
    }

    /**
     * Changes a record in place. If it has anything that the other vocabulary lacks, it is spoilt and the result false.
     */
    public boolean translate(long[] record, int at) {
        long head = record[at];
        if (same || ControlRecords.isControl(head)) {
            return true;
        }
        boolean known = translateFields(record, at);
        int end = at + RecordLayout.lengthOf(head);
        for (int entry = RecordLayout.tailOf(head, at);
                known && entry < end;
                entry = RecordLayout.nextEntry(record, entry)) {
            known = RecordLayout.entryIdOf(record[entry]) == RecordLayout.BLOB_ID || translateEntry(record, entry);
        }
        return known;
    }

    private boolean translateFields(long[] record, int at) {
        long head = record[at];
        RecordShape event = from.event(RecordLayout.typeOf(head));
        RecordShape target = targetOf(event);
        if (target == null) {
            return false;
        }
        long presence = 0;
        int next = at + RecordLayout.FIELDS;
        for (long rest = RecordLayout.presenceOf(head); rest != 0; rest &= rest - 1) {
            RecordField field = event.field(Long.numberOfTrailingZeros(rest));
            int slot = target.indexOf(field.name());
            if (slot < 0 || !translateWord(field, target.field(slot), record, next)) {
                return false;
            }
            bySlot[slot] = record[next++];
            presence |= 1L << slot;
        }
        next = at + RecordLayout.FIELDS;
        for (long rest = presence; rest != 0; rest &= rest - 1) {
            record[next++] = bySlot[Long.numberOfTrailingZeros(rest)];
        }
        record[at] =
                RecordLayout.head(target.id(), RecordLayout.lengthOf(head), presence, RecordLayout.isTruncated(head));
        return true;
    }

    private boolean translateEntry(long[] record, int entry) {
        RecordShape shape = from.entry(RecordLayout.entryIdOf(record[entry]));
        RecordShape target = targetOf(shape);
        if (target == null) {
            return false;
        }
        record[entry] = RecordLayout.entry(target.id(), RecordLayout.extraOf(record[entry])) | shape.size();
        for (int i = 0; i < shape.size(); i++) {
            if (!translateWord(shape.field(i), target.field(i), record, entry + 1 + i)) {
                return false;
            }
        }
        return true;
    }

    private boolean translateWord(RecordField field, RecordField target, long[] record, int at) {
        long word = record[at];
        if (field.coding() != RecordField.Coding.WORD || word < 0 || word >= RecordLayout.FIRST_NAME) {
            return field.coding() == target.coding();
        }
        List<String> constants = from.constantsOf(field.qualifier());
        record[at] =
                word < constants.size() ? to.constantsOf(target.qualifier()).indexOf(constants.get((int) word)) : -1;
        return record[at] >= 0;
    }

    /** An entry's words are the arguments of one method, which no later release may change. */
    private @Nullable RecordShape targetOf(RecordShape shape) {
        RecordShape target = to.named(shape.name());
        return target != null
                        && target.role() == shape.role()
                        && (shape.role() == RecordShape.Role.EVENT || target.size() == shape.size())
                ? target
                : null;
    }
}
