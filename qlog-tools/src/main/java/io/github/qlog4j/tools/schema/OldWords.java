package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.EnumWords;
import java.util.Locale;
import java.util.Map;

/** The words of enums as older drafts and some stacks spell them. */
final class OldWords {
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("onertt", "1RTT"),
            Map.entry("zerortt", "0RTT"),
            Map.entry("short_header", "1RTT"),
            Map.entry("init", "initial"),
            Map.entry("hsk", "handshake"),
            Map.entry("version_negotation", "version_negotiation"),
            Map.entry("header", "headers"),
            Map.entry("data", "request"),
            Map.entry("added", "inserted"),
            Map.entry("handshake", "handshake_started"),
            Map.entry("payload_decrypt_error", "decryption_failure"));

    private OldWords() {}

    /** The member's word that is meant, or the same text. */
    static String newest(DeclaredMember member, String written) {
        String plain = written.strip().toLowerCase(Locale.ROOT).replace(' ', '_');
        for (EnumWords.Word word : member.words().words()) {
            if (word.text().equalsIgnoreCase(plain)) {
                return word.text();
            }
        }
        String renamed = RENAMED.get(plain);
        return renamed != null && member.words().has(renamed) ? renamed : written;
    }
}
