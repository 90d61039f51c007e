package io.github.qlog4j.tools.input;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An ordered map in one array, for objects of a few members: a quarter of the memory of a linked hash map. */
final class SmallMap extends AbstractMap<String, @Nullable Object> {
    /** Each key is followed by its value. */
    private @Nullable Object[] slots = new Object[8];

    private int used;

    private int find(@Nullable Object key) {
        int hash = Objects.hashCode(key);
        for (int i = 0; i < used; i += 2) {
            if (keyAt(i).hashCode() == hash && keyAt(i).equals(key)) {
                return i;
            }
        }
        return -1;
    }

    private String keyAt(int index) {
        return (String) Objects.requireNonNull(slots[index]);
    }

    @Override
    public int size() {
        return used / 2;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return find(key) >= 0;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        int index = find(key);
        return index < 0 ? null : slots[index + 1];
    }

    @Override
    public @Nullable Object put(String key, @Nullable Object value) {
        int index = find(key);
        if (index < 0) {
            if (used == slots.length) {
                slots = Arrays.copyOf(slots, used * 2);
            }
            index = used;
            slots[index] = key;
            slots[index + 1] = null;
            used += 2;
        }
        Object old = slots[index + 1];
        slots[index + 1] = value;
        return old;
    }

    @Override
    public @Nullable Object remove(@Nullable Object key) {
        int index = find(key);
        if (index < 0) {
            return null;
        }
        Object old = slots[index + 1];
        used -= 2;
        System.arraycopy(slots, index + 2, slots, index, used - index);
        return old;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return SmallMap.this.size();
            }

            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Entry<String, @Nullable Object>> {
        private int next;
        private boolean removable;

        @Override
        public boolean hasNext() {
            return next < used;
        }

        @Override
        public Entry<String, @Nullable Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            next += 2;
            removable = true;
            return new SimpleEntry<String, @Nullable Object>(keyAt(next - 2), slots[next - 1]) {
                private static final long serialVersionUID = 1;

                @Override
                public @Nullable Object setValue(@Nullable Object value) {
                    put(getKey(), value);
                    return super.setValue(value);
                }
            };
        }

        @Override
        public void remove() {
            if (!removable) {
                throw new IllegalStateException();
            }
            removable = false;
            next -= 2;
            SmallMap.this.remove(keyAt(next));
        }
    }
}
