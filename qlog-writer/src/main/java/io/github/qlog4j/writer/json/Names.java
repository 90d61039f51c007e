package io.github.qlog4j.writer.json;

import io.github.qlog4j.writer.record.Words;

/** Writes registered names. */
final class Names {
    private Names() {}

    /** Without quotes; a name has no character that needs escaping. */
    static int write(byte[] json, int at, long word) {
        String text = Words.nameOf(word);
        for (int i = 0; i < text.length(); i++) {
            json[at + i] = (byte) text.charAt(i);
        }
        return at + text.length();
    }
}
