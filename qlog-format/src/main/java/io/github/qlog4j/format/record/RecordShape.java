package io.github.qlog4j.format.record;

/** The words of one type of event or entry. Immutable. */
public final class RecordShape {
    /** What the words make up. */
    public enum Role {
        EVENT,
        /** An entry that adds to a list. */
        ITEM,
        /** An entry with an optional field of the item before it. */
        DETAIL,
        /** An entry with a key and a value of the caller's choice. */
        MEMBER
    }

    private final Role role;
    private final int id;
    private final String name;
    private final int flags;
    private final RecordField[] fields;

    /** A bit for each field that is a plain number, as most are. */
    private final long numbers;

    RecordShape(Role role, int id, String name, int flags, RecordField[] fields) {
        this.role = role;
        this.id = id;
        this.name = name;
        this.flags = flags;
        this.fields = fields;
        long bits = 0;
        for (int index = 0; index < fields.length; index++) {
            bits |= (fields[index].coding() == RecordField.Coding.NUMBER ? 1L : 0) << index;
        }
        numbers = bits;
    }

    public Role role() {
        return role;
    }

    /** Its number in this vocabulary's records. */
    public int id() {
        return id;
    }

    /** What it is called in every release. */
    public String name() {
        return name;
    }

    /** How many extra bits an entry has. */
    public int flags() {
        return flags;
    }

    public int size() {
        return fields.length;
    }

    public RecordField field(int index) {
        return fields[index];
    }

    boolean isNumber(int index) {
        return (numbers >>> index & 1) != 0;
    }

    /** The index of the field with this name, or -1. */
    public int indexOf(String fieldName) {
        for (int index = 0; index < fields.length; index++) {
            if (fields[index].name().equals(fieldName)) {
                return index;
            }
        }
        return -1;
    }
}
