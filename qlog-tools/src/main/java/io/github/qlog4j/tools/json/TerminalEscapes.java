package io.github.qlog4j.tools.json;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import org.jspecify.annotations.Nullable;

/** Escapes the characters that a terminal obeys instead of showing them. JSON itself escapes only some. */
public final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    private final int[] ascii = standardAsciiEscapesForJSON();

    TerminalEscapes() {
        ascii[0x7f] = ESCAPE_STANDARD;
    }

    /** The text with such characters spelled as JSON spells them. */
    public static String shown(String text) {
        if (text.chars().noneMatch(TerminalEscapes::isObeyed)) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(isObeyed(c) ? escape(c) : String.valueOf((char) c)));
        return shown.toString();
    }

    private static boolean isObeyed(int c) {
        boolean separatorOrDirection = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        return Character.isISOControl(c) || separatorOrDirection;
    }

    private static String escape(int c) {
        return String.format("\\u%04x", c);
    }

    @Override
    public int[] getEscapeCodesForAscii() {
        return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
        return isObeyed(c) ? new SerializedString(escape(c)) : null;
    }
}
