package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.Source;

/** Gathers neighbouring constant JSON, and writes it as stores of eight bytes each. */
final class Fragments {
    private final Source source;
    private final StringBuilder pending = new StringBuilder();

    Fragments(Source source) {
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
            StringBuilder stores = new StringBuilder();
            for (int start = 0; start < pending.length(); start += Long.BYTES) {
                long word = 0;
                for (int i = Math.min(start + Long.BYTES, pending.length()) - 1; i >= start; i--) {
                    word = word << Byte.SIZE | pending.charAt(i);
                }
                stores.append("LONGS.set(b, p + " + start + ", 0x" + Long.toHexString(word) + "L); ");
            }
            source.line("/* " + pending + " */").line(stores + "p += " + pending.length() + ";");
        }
        pending.setLength(0);
    }
}
