package io.github.qlog4j.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The TLS secrets for the connections of a capture. */
public final class KeyLog {
    private final Map<String, List<KeyLogLine>> linesByClientRandom = new HashMap<>();

    public KeyLog() {}

    /**
     * Takes a line of an {@code SSLKEYLOGFILE}, and returns false if it is none. One that QUIC has no use for is
     * ignored.
     */
    public boolean add(CharSequence text) {
        KeyLogLine line = KeyLogLine.parse(text);
        if (line != null && line.type() != null) {
            linesByClientRandom
                    .computeIfAbsent(line.clientRandom(), random -> new ArrayList<>())
                    .add(line);
        }
        return line != null;
    }

    List<KeyLogLine> linesFor(byte[] clientRandom) {
        return linesByClientRandom.getOrDefault(HexFormat.of().formatHex(clientRandom), List.of());
    }
}
