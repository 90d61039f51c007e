package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;

/** Gathers neighbouring constant JSON, and writes it as stores of eight bytes each. */
final class Fragments {
    private static final int WORDS_PER_CALL = 3;

    private final JavaSource source;
    private final StringBuilder pending = new StringBuilder();

    Fragments(JavaSource source) {
        this.source = source;
    }

    void literal(String json) {
        pending.append(json);
    }

    void code(String line) {
        flush();
        source.line(line);
    }

    /** Closes an object or array over the comma after its last value, if it has one. */
    void close(char bracket) {
        if (pending.isEmpty()) {
            source.line("if (b[p - 1] == ',') p--;");
        } else if (pending.charAt(pending.length() - 1) == ',') {
            pending.setLength(pending.length() - 1);
        }
        pending.append(bracket).append(',');
    }

    void flush() {
        if (pending.length() == 1) {
            source.line("b[p++] = '" + pending + "';");
        } else if (!pending.isEmpty()) {
            source.line("// " + pending);
            for (int start = 0; start < pending.length(); start += WORDS_PER_CALL * Long.BYTES) {
                StringBuilder words = new StringBuilder();
                int end = Math.min(pending.length(), start + WORDS_PER_CALL * Long.BYTES);
                for (int at = start; at < end; at += Long.BYTES) {
                    words.append(", 0x").append(Long.toHexString(wordAt(at))).append('L');
                }
                source.line("JsonTokens.put(b, p + " + start + words + ");");
            }
            source.line("p += " + pending.length() + ";");
        }
        pending.setLength(0);
    }

    private long wordAt(int start) {
        long word = 0;
        for (int i = Math.min(start + Long.BYTES, pending.length()) - 1; i >= start; i--) {
            word = word << Byte.SIZE | pending.charAt(i);
        }
        return word;
    }
}
