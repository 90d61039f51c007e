package io.github.qlog4j.testing.quic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Makes the packets of a connection as a test dictates, for what no real stack can be made to send. Its TLS messages
 * have only the fields that a decoder reads. A test may change the public fields at any time.
 */
public final class ScriptedConnection {
    public final End client;
    public final End server;
    public final byte[] odcid;
    public final byte[] resetToken;
    public final byte[] clientRandom;
    public int version = Protection.V1;
    public int suite = Protection.AES_128;
    public byte[] token = new byte[0];

    /** The length of a 1-RTT packet's number. With less than three, a payload must make up for it. */
    public int numberBytes = 3;

    private byte[] initialId;

    /** A datagram and its direction. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Sent(boolean byClient, byte[] bytes) {
        /** This and more packets in one datagram. */
        public Sent and(Sent next) {
            return new Sent(byClient, Wire.join(bytes, next.bytes));
        }

        public Sent withBitFlipped(int at) {
            byte[] changed = bytes.clone();
            changed[Math.floorMod(at, bytes.length)] ^= 1;
            return new Sent(byClient, changed);
        }
    }

    /** The seed decides the IDs and secrets. */
    public ScriptedConnection(long seed) {
        Random random = new Random(seed);
        odcid = draw(random, 8);
        resetToken = draw(random, 16);
        clientRandom = draw(random, 32);
        client = new End(true, random);
        server = new End(false, random);
        initialId = odcid;
        client.destination = odcid;
    }

    /** The client or the server. */
    public final class End {
        public byte[] id;
        public byte[] destination = new byte[0];
        public byte[] parameters = new byte[0];

        /** That of its next 0-RTT or 1-RTT packet. */
        public long nextNumber;

        private final boolean isClient;
        private final Map<String, byte[]> secrets = new LinkedHashMap<>();
        private long nextInitial;
        private long nextHandshake;
        private int keyUpdates;

        private End(boolean isClient, Random random) {
            this.isClient = isClient;
            id = draw(random, 8);
            List.of("HANDSHAKE_TRAFFIC_SECRET", "TRAFFIC_SECRET_0")
                    .forEach(name -> secrets.put(name, draw(random, 48)));
            if (isClient) {
                secrets.put("EARLY_TRAFFIC_SECRET", draw(random, 48));
            }
        }

        public Sent initial(byte[]... frames) {
            return longPacket(0, nextInitial++, Protection.initial(version, initialId, isClient), frames);
        }

        public Sent zeroRtt(byte[]... frames) {
            return longPacket(1, nextNumber++, protection("EARLY_TRAFFIC_SECRET"), frames);
        }

        public Sent handshake(byte[]... frames) {
            return longPacket(2, nextHandshake++, protection("HANDSHAKE_TRAFFIC_SECRET"), frames);
        }

        public Sent oneRtt(byte[]... frames) {
            Protection protection = protection("TRAFFIC_SECRET_0");
            for (int update = 0; update < keyUpdates; update++) {
                protection = protection.updated();
            }
            byte[] header = Wire.join(
                    Wire.number(0x40 | (numberBytes - 1) | (keyUpdates & 1) << 2, 1),
                    destination,
                    Wire.number(nextNumber, numberBytes));
            return new Sent(isClient, protection.protect(header, nextNumber++, Wire.join(frames)));
        }

        public void updateKeys() {
            keyUpdates++;
        }

        private Sent longPacket(int type, long number, Protection protection, byte[]... frames) {
            byte[] payload = Wire.join(frames);
            byte[] ownToken = isClient ? token : new byte[0];
            byte[] header = Wire.join(
                    longHeader(type, destination, id),
                    type == 0 ? Wire.join(Wire.varints(ownToken.length), ownToken) : new byte[0],
                    Wire.varints(4L + payload.length + 16),
                    Wire.number(number, 4));
            return new Sent(isClient, protection.protect(header, number, payload));
        }

        private Protection protection(String name) {
            return new Protection(version, suite, secret(name));
        }

        private byte[] secret(String name) {
            return Arrays.copyOf(secrets.get(name), suite == Protection.AES_256 ? 48 : 32);
        }
    }

    /** The lines of an {@code SSLKEYLOGFILE}. */
    public List<String> keyLog() {
        List<String> lines = new ArrayList<>();
        for (End end : List.of(client, server)) {
            end.secrets
                    .keySet()
                    .forEach(name -> lines.add("%s_%s %s %s"
                            .formatted(
                                    end.isClient ? "CLIENT" : "SERVER",
                                    name,
                                    Wire.hexOf(clientRandom),
                                    Wire.hexOf(end.secret(name)))));
        }
        return lines;
    }

    /** The client's first datagram. */
    public Sent clientHello() {
        byte[] hello = message(
                1,
                Wire.hex("0303"),
                clientRandom,
                Wire.hex("00 0002"),
                Wire.number(suite, 2),
                Wire.hex("0100"),
                extensions(client.parameters));
        return client.initial(Wire.crypto(0, hello), new byte[1150]);
    }

    /** The server's first datagram: an Initial and a Handshake packet. */
    public Sent serverHello() {
        server.destination = client.id;
        client.destination = server.id;
        byte[] hello = message(2, Wire.hex("0303"), new byte[33], Wire.number(suite, 2), Wire.hex("00 0000"));
        byte[] parameters = Wire.join(Wire.parameter(0, odcid), Wire.parameter(2, resetToken), server.parameters);
        return server.initial(Wire.ack(0, client.nextInitial - 1, 0), Wire.crypto(0, hello))
                .and(server.handshake(Wire.crypto(0, Wire.join(message(8, extensions(parameters)), finished()))));
    }

    public Sent clientFinished() {
        return client.initial(Wire.ack(0, 0, 0)).and(client.handshake(Wire.ack(0, 0, 0), Wire.crypto(0, finished())));
    }

    public Sent handshakeDone() {
        return server.oneRtt(Wire.varints(0x1e));
    }

    /** The four datagrams above, which hold three packets of each end. */
    public List<Sent> handshake() {
        return List.of(clientHello(), serverHello(), clientFinished(), handshakeDone());
    }

    /** The client's next Initial packet heeds it. */
    public Sent retry(byte[] newId, byte[] newToken) {
        token = newToken;
        initialId = newId;
        client.destination = newId;
        return new Sent(
                false, Protection.taggedRetry(version, odcid, Wire.join(longHeader(3, client.id, newId), token)));
    }

    public Sent versionNegotiation(int offered) {
        return new Sent(
                false,
                Wire.join(
                        Wire.hex("c000000000"),
                        Wire.sized(1, client.id),
                        Wire.sized(1, odcid),
                        Wire.number(offered, 4)));
    }

    public Sent statelessReset() {
        return new Sent(false, Wire.join(Wire.hex("4b" + "a7".repeat(24)), resetToken));
    }

    private byte[] longHeader(int type, byte[] destination, byte[] source) {
        int typeBits = (version == Protection.V2 ? type + 1 : type) & 3;
        return Wire.join(
                Wire.number(0xc3 | typeBits << 4, 1),
                Wire.number(version, 4),
                Wire.sized(1, destination),
                Wire.sized(1, source));
    }

    /** ALPN with h3, and the transport parameters. */
    private static byte[] extensions(byte[] parameters) {
        return Wire.sized(2, Wire.hex("0010 0005 0003 026833 0039"), Wire.sized(2, parameters));
    }

    private static byte[] finished() {
        return message(20, new byte[32]);
    }

    private static byte[] message(int type, byte[]... fields) {
        return Wire.join(Wire.number(type, 1), Wire.sized(3, fields));
    }

    private static byte[] draw(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
