package io.github.qlog4j.format.privacy;

import java.util.Arrays;
import java.util.List;

/** Tells the headers that hold a credential. */
final class Credentials {
    /** The name of such a header has one of these in it, in any letter case. */
    private static final List<String> PARTS = List.of(
            "cookie",
            "authorization",
            "authentication",
            "token",
            "secret",
            "password",
            "passwd",
            "credential",
            "api-key",
            "api_key",
            "apikey",
            "access-key",
            "x-auth",
            "session",
            "signature",
            "csrf",
            "xsrf",
            "jwt",
            "dpop");

    /** For each byte the parts that begin with it, so that a name is read once and not once for each part. */
    private static final String[][] BY_FIRST_BYTE = new String[256][];

    /** The entries of QPACK's static table (RFC 9204, appendix A) with such a name. */
    private static final long[] STATIC_ENTRIES = {5, 14, 73, 74, 84};

    private static final long STATIC_TABLE_SIZE = 99;

    static {
        Arrays.setAll(
                BY_FIRST_BYTE,
                first -> PARTS.stream()
                        .filter(part -> part.charAt(0) == lower(first))
                        .toArray(String[]::new));
    }

    private Credentials() {}

    static boolean isName(byte[] name, int length) {
        for (int start = 0; start < length; start++) {
            for (String part : BY_FIRST_BYTE[name[start] & 0xFF]) {
                if (part.length() <= length - start && continues(name, start, part)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An index outside the table could stand for any name. */
    static boolean mayBeStaticEntry(long index) {
        return index < 0 || index >= STATIC_TABLE_SIZE || Arrays.binarySearch(STATIC_ENTRIES, index) >= 0;
    }

    private static boolean continues(byte[] name, int start, String part) {
        int same = 1;
        while (same < part.length() && lower(name[start + same]) == part.charAt(same)) {
            same++;
        }
        return same == part.length();
    }

    private static int lower(int letter) {
        return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;
    }
}
