package io.github.qlog4j.wire.tls;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.AlpnInformation;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.wire.crypto.CipherSuite;
import io.github.qlog4j.wire.packet.ByteCursor;

/** Logs what the messages of one connection's handshake settle, and tells a listener what a decoder needs of them. */
public final class TlsHandshake {
    private static final int CLIENT_HELLO = 1;
    private static final int SERVER_HELLO = 2;
    private static final int ENCRYPTED_EXTENSIONS = 8;
    private static final int FINISHED = 20;

    private static final int ALPN = 16;
    private static final int EARLY_DATA = 42;
    private static final int TRANSPORT_PARAMETERS = 57;

    private static final int RANDOM_BYTES = 32;

    private final Trace trace;
    private final QuicEvents quic;
    private final boolean isSchema03;
    private final boolean clientIsLocal;
    private final Listener listener;
    private final CryptoStream clientInitial = new CryptoStream();
    private final CryptoStream serverInitial = new CryptoStream();
    private final CryptoStream clientHandshake = new CryptoStream();
    private final CryptoStream serverHandshake = new CryptoStream();

    // A HelloRetryRequest makes both hellos come twice.
    private boolean hasClientHello;
    private boolean hasServerHello;
    private boolean hasExtensions;

    /** Hears of the handshake's steps. */
    public interface Listener {
        /** The random is what a key log knows the connection by. */
        void onClientHello(byte[] random);

        void onCipherSuite(int number);

        void onParameters(boolean ofClient, TransportParameterReader parameters);

        void onEarlyDataRefused();

        void onClientFinished();
    }

    public TlsHandshake(Trace trace, boolean isSchema03, boolean clientIsLocal, Listener listener) {
        this.trace = trace;
        quic = trace.quic();
        this.isSchema03 = isSchema03;
        this.clientIsLocal = clientIsLocal;
        this.listener = listener;
    }

    /** Takes the data of a CRYPTO frame from an Initial or Handshake packet. */
    public void add(boolean fromClient, boolean initial, long offset, byte[] data, int at, int length, long time) {
        if (!fromClient && !initial && hasExtensions) {
            // The certificates that follow would only take memory.
            return;
        }
        CryptoStream stream =
                fromClient ? (initial ? clientInitial : clientHandshake) : (initial ? serverInitial : serverHandshake);
        stream.add(offset, data, at, length);
        for (CryptoStream.Message message; (message = stream.next()) != null; ) {
            int type = message.type();
            if (stream == clientInitial && type == CLIENT_HELLO && !hasClientHello) {
                readClientHello(message.body(), time);
            } else if (stream == serverInitial && type == SERVER_HELLO && !hasServerHello) {
                readServerHello(message.body(), time);
            } else if (stream == serverHandshake && type == ENCRYPTED_EXTENSIONS && !hasExtensions) {
                hasExtensions = true;
                if (!readExtensions(message.body(), false, time)) {
                    listener.onEarlyDataRefused();
                }
            } else if (stream == clientHandshake && type == FINISHED) {
                listener.onClientFinished();
            }
        }
    }

    private void readClientHello(ByteCursor in, long time) {
        byte[] random = readRandom(in);
        in.skip(in.number(Short.BYTES)); // The cipher suites.
        in.skip(in.u8()); // The compression methods.
        if (!in.hasFailed()) {
            hasClientHello = true;
            readExtensions(in, true, time);
            listener.onClientHello(random);
        }
    }

    private void readServerHello(ByteCursor in, long time) {
        readRandom(in);
        int number = (int) in.number(Short.BYTES);
        if (!in.hasFailed()) {
            hasServerHello = true;
            CipherSuite suite = CipherSuite.of(number);
            if (suite != null) {
                quic.parametersSet().tlsCipher("TLS_" + suite).log(time);
            }
            listener.onCipherSuite(number);
        }
    }

    /** Reads the fields that both hellos begin with: a version, the random and a session ID. */
    private static byte[] readRandom(ByteCursor in) {
        in.skip(Short.BYTES);
        byte[] random = in.copy(RANDOM_BYTES);
        in.skip(in.u8());
        return random;
    }

    /** Says whether early data is among them. */
    private boolean readExtensions(ByteCursor message, boolean ofClient, long time) {
        boolean earlyData = false;
        for (ByteCursor in = message.slice(message.number(Short.BYTES)); in.remaining() > 0; ) {
            long type = in.number(Short.BYTES);
            ByteCursor value = in.slice(in.number(Short.BYTES));
            if (type == ALPN) {
                logProtocols(value.slice(value.number(Short.BYTES)), ofClient, time);
            } else if (type == TRANSPORT_PARAMETERS) {
                Initiator owner = ofClient == clientIsLocal ? Initiator.LOCAL : Initiator.REMOTE;
                listener.onParameters(
                        ofClient, TransportParameterReader.read(value, ofClient, owner, trace, isSchema03, time));
            }
            earlyData |= type == EARLY_DATA;
        }
        if (earlyData && !ofClient) {
            quic.parametersSet().earlyDataEnabled(true).log(time);
        }
        return earlyData;
    }

    private void logProtocols(ByteCursor list, boolean ofClient, long time) {
        AlpnInformation event = quic.alpnInformation();
        while (list.remaining() > 0) {
            byte[] name = list.copy(list.u8());
            if (ofClient) {
                event.clientAlpn(name);
            } else {
                event.chosenAlpn(name);
            }
        }
        event.log(time);
    }
}
