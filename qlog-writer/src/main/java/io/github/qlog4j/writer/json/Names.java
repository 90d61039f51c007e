package io.github.qlog4j.writer.json;

import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.writer.record.Layout;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The registered names by the words that records hold. For one thread. */
final class Names {
    private @Nullable String[] texts = new String[0];

    String of(long word) {
        int index = Math.toIntExact(word - Layout.FIRST_NAME);
        if (index >= texts.length || texts[index] == null) {
            Extension.registered().forEach(extension -> extension.names().forEach(this::learn));
        }
        return Objects.requireNonNull(texts[index]);
    }

    /** Writes the name without quotes; it has no character that needs escaping. */
    int write(byte[] json, int at, long word) {
        String text = of(word);
        for (int i = 0; i < text.length(); i++) {
            json[at + i] = (byte) text.charAt(i);
        }
        return at + text.length();
    }

    private void learn(Name name) {
        if (name.index() >= texts.length) {
            texts = Arrays.copyOf(texts, 2 * name.index() + 16);
        }
        texts[name.index()] = name.toString();
    }
}
