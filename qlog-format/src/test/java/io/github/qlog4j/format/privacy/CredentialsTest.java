package io.github.qlog4j.format.privacy;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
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
                "dpop"
            })
    void eachWordOfTheManualIsFoundAnywhereInAnyCaseButOnlyWhole(String word) {
        for (String before : List.of("", "x-", "\u00e9", word.substring(0, 2))) {
            byte[] name = (before + word.toUpperCase(Locale.ROOT) + "-2").getBytes(StandardCharsets.UTF_8);
            assertTrue(Credentials.isName(name, name.length), before);
            assertTrue(Credentials.isName(name, name.length - 2), before);
        }
        byte[] bare = word.getBytes(StandardCharsets.UTF_8);
        assertTrue(Credentials.isName(bare, bare.length));
        assertFalse(Credentials.isName(bare, bare.length - 1));
    }
}
