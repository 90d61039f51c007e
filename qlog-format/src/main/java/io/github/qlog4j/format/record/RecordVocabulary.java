package io.github.qlog4j.format.record;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers in records stand for. They change from release to release, so each journal file and segment carries
 * its vocabulary's text, which has a line for each enum, event and entry. Immutable.
 *
 * <pre>
 * enum PacketType initial handshake ...
 * event 7 QUIC_PACKET_SENT 0 packetType:word:PacketType dcid:bytes:connection_id ...
 * item 9 QuicFrames.streamFrame 1 streamId:number offset:number length:number
 * </pre>
 */
public final class RecordVocabulary {
    private static final int MAX_ENTRY_ID = 0xFFFF;
    private static final int MAX_FLAGS = 8;
    private static final int MAX_ENTRY_CODES = 1 << 16;

    private final String text;
    private final Map<String, List<String>> enums = new HashMap<>();
    private final Map<String, RecordShape> byName = new LinkedHashMap<>();
    private final @Nullable RecordShape[] events = new RecordShape[ControlRecords.DROPPED];
    private final @Nullable RecordShape[] entries;

    /** An entry has one code for each combination of its flags, so that most take one byte in all. */
    private final int[] firstCodes;

    private final List<RecordShape> byCode = new ArrayList<>();

    /** @throws IllegalArgumentException if the text is no vocabulary */
    public RecordVocabulary(String text) {
        this.text = text;
        for (String line : text.split("\n", -1)) {
            read(line.split(" ", -1));
        }
        int lastId = 0;
        for (RecordShape shape : byName.values()) {
            lastId = Math.max(lastId, shape.id());
        }
        entries = new RecordShape[lastId + 1];
        firstCodes = new int[lastId + 1];
        for (RecordShape shape : byName.values()) {
            enter(shape);
        }
    }

    public String text() {
        return text;
    }

    public Collection<RecordShape> shapes() {
        return Collections.unmodifiableCollection(byName.values());
    }

    public RecordShape event(int type) {
        return Objects.requireNonNull(events[type], "no such event");
    }

    public RecordShape entry(int id) {
        return Objects.requireNonNull(entries[id], "no such entry");
    }

    @Nullable
    RecordShape named(String name) {
        return byName.get(name);
    }

    List<String> constantsOf(String enumName) {
        return enums.getOrDefault(enumName, List.of());
    }

    int codeOf(long entry) {
        return firstCodes[RecordLayout.entryIdOf(entry)] + RecordLayout.extraOf(entry);
    }

    /** The first word of the entry with this code. */
    long entryOf(int code) {
        RecordShape shape = byCode.get(code);
        return RecordLayout.entry(shape.id(), code - firstCodes[shape.id()]) | shape.size();
    }

    private void read(String[] words) {
        try {
            if (words[0].equals("enum")) {
                enums.put(words[1], List.of(words).subList(2, words.length));
                return;
            }
            RecordField[] fields = new RecordField[words.length - 4];
            for (int i = 0; i < fields.length; i++) {
                fields[i] = RecordField.parse(words[4 + i]);
            }
            RecordShape.Role role = RecordShape.Role.valueOf(words[0].toUpperCase(Locale.ROOT));
            int id = Objects.checkIndex(
                    Integer.parseInt(words[1]), role == RecordShape.Role.EVENT ? events.length : MAX_ENTRY_ID);
            int flags = Objects.checkIndex(Integer.parseInt(words[3]), MAX_FLAGS + 1);
            if (fields.length > RecordLayout.MAX_FIELDS
                    || byName.put(words[2], new RecordShape(role, id, words[2], flags, fields)) != null) {
                throw new IllegalArgumentException(words[2] + " is declared twice, or has too many fields");
            }
        } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new IllegalArgumentException("a line of the vocabulary is incomplete or out of range", e);
        }
    }

    private void enter(RecordShape shape) {
        if (shape.role() == RecordShape.Role.EVENT) {
            events[shape.id()] = shape;
            return;
        }
        if (byCode.size() > MAX_ENTRY_CODES) {
            throw new IllegalArgumentException("the vocabulary has too many entries");
        }
        entries[shape.id()] = shape;
        firstCodes[shape.id()] = byCode.size();
        byCode.addAll(Collections.nCopies(1 << shape.flags(), shape));
    }
}
