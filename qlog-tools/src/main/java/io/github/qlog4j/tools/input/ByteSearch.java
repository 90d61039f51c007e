package io.github.qlog4j.tools.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time. */
final class ByteSearch {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH = 0x8080808080808080L;

    private ByteSearch() {}

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    /** The high bit of each byte that is the given one. */
    static long equalTo(long word, char wanted) {
        long difference = word ^ (ONES * wanted);
        return ~(((difference & ~HIGH) + ~HIGH) | difference) & HIGH;
    }

    /** Its lowest set bit is in the first byte that is a quote, a backslash, a control character or not ASCII. */
    static long special(long word) {
        return equalTo(word, '"') | equalTo(word, '\\') | (((word - ONES * ' ') | word) & HIGH);
    }
}
