package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.writer.option.Redaction;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SecretsTest {
    private final ScriptedConnection script = new ScriptedConnection(1);

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Redaction.class)
    void theyReachAFileOnlyWithoutRedaction(Redaction redaction) {
        try (Scene scene = new Scene(directory, agent -> agent.redaction(redaction))) {
            scene.establish(script);
        }

        String file = QlogFile.text(QlogFile.list(directory).get(0));
        assertAll(Stream.concat(secrets().stream(), Stream.of(Wire.hexOf(script.resetToken)))
                .map(secret -> () -> assertEquals(redaction == Redaction.NONE, file.contains(secret), secret)));
    }

    @Test
    void closingOverwritesThemAll() throws IllegalAccessException {
        try (Scene scene = new Scene(directory)) {
            FollowedConnection connection = scene.establish(script);
            for (int update = 0; update < 2; update++) {
                script.client.updateKeys();
                scene.pass(script.client.oneRtt(Wire.ping()), script.server.oneRtt(Wire.ping()));
            }
            List<byte[]> arrays = new ArrayList<>();
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            for (ConnectionEnd end : List.of(connection.model.client, connection.model.server)) {
                for (PacketType type : List.of(PacketType.ZERO_RTT, PacketType.HANDSHAKE, PacketType.ONE_RTT)) {
                    collectArrays(end.secret(type), seen, arrays);
                }
            }
            assertTrue(arrays.stream().map(Wire::hexOf).toList().containsAll(secrets()));

            connection.close(scene.now);

            assertEquals(
                    List.of(),
                    arrays.stream()
                            .map(Wire::hexOf)
                            .filter(hex -> !hex.matches("0*"))
                            .toList());
        }
    }

    private List<String> secrets() {
        return script.keyLog().stream()
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
    }

    /** Those that a secret's own objects hold; the JDK's ciphers cannot be looked into. */
    private static void collectArrays(Object object, Set<Object> seen, List<byte[]> arrays)
            throws IllegalAccessException {
        if (object == null || !seen.add(object)) {
            return;
        }
        if (object instanceof byte[] array) {
            arrays.add(array);
        } else if (object instanceof List<?> list) {
            for (Object item : list) {
                collectArrays(item, seen, arrays);
            }
        } else if (object.getClass().getPackageName().endsWith(".wire.crypto") && !(object instanceof Enum)) {
            for (Field field : object.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                collectArrays(field.get(object), seen, arrays);
            }
        }
    }
}
