package io.github.qlog4j.format.json;

/** Writes IP addresses as text, IPv6 in the form of RFC 5952. Bytes of any other length are hexadecimal. */
public final class AddressText {
    private static final int GROUPS = 8;

    private AddressText() {}

    /** Writes the JSON string, which takes at most 41 bytes for an address, and returns the position after it. */
    public static int write(byte[] json, int at, byte[] address, int length) {
        if (length != 4 && length != 16) {
            return JsonTokens.hex(json, at, address, length);
        }
        json[at] = '"';
        int end = length == 4 ? version4(json, at + 1, address) : version6(json, at + 1, address);
        json[end] = '"';
        return end + 1;
    }

    private static int version4(byte[] json, int at, byte[] address) {
        int end = at;
        for (int i = 0; i < 4; i++) {
            end = JsonNumbers.unsigned(json, end, address[i] & 0xFF);
            json[end++] = '.';
        }
        return end - 1;
    }

    private static int version6(byte[] json, int at, byte[] address) {
        int gapStart = -1;
        int gapLength = 1;
        int run = 0;
        for (int i = 0; i < GROUPS; i++) {
            run = group(address, i) == 0 ? run + 1 : 0;
            if (run > gapLength) {
                gapLength = run;
                gapStart = i - run + 1;
            }
        }
        int end = at;
        int next = 0;
        while (next < GROUPS) {
            if (next == gapStart) {
                json[end++] = ':';
                json[end++] = ':';
                next += gapLength;
            } else {
                if (next > 0 && json[end - 1] != ':') {
                    json[end++] = ':';
                }
                end = JsonTokens.hexDigits(json, end, group(address, next++));
            }
        }
        return end;
    }

    private static int group(byte[] address, int index) {
        return (address[2 * index] & 0xFF) << Byte.SIZE | (address[2 * index + 1] & 0xFF);
    }
}
