package io.github.qlog4j.wire.tls;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.ParametersSet;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.quic.VersionInformation;
import io.github.qlog4j.wire.packet.ByteCursor;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One end's transport parameters. They are logged as they are read, and those that a decoder needs are kept. */
public final class TransportParameterReader {
    public static final int DEFAULT_ACK_DELAY_EXPONENT = 3;
    public static final long DEFAULT_MAX_ACK_DELAY_MILLIS = 25;

    /** Schema 0.3 has a field for each parameter below this one, and for no other. */
    private static final int VERSION_INFORMATION = 0x11;

    private static final int MAX_DATAGRAM_FRAME_SIZE = 0x20;
    private static final int GREASE_QUIC_BIT = 0x2ab2;
    private static final long RESET_STREAM_AT = 0x17f7586d2cb571L;

    private static final int MAX_ACK_DELAY_EXPONENT = 20;
    private static final int MAX_ACK_DELAY_MILLIS = (1 << 14) - 1;

    public int ackDelayExponent = DEFAULT_ACK_DELAY_EXPONENT;
    public long maxAckDelayMillis = DEFAULT_MAX_ACK_DELAY_MILLIS;
    public byte @Nullable [] odcid;
    public byte @Nullable [] resetToken;

    /** The connection ID for the server's preferred address, and then its reset token. */
    public byte @Nullable [] preferredIdAndToken;

    private TransportParameterReader() {}

    static TransportParameterReader read(
            ByteCursor in, boolean ofClient, Initiator owner, Trace trace, boolean isSchema03, long time) {
        TransportParameterReader parameters = new TransportParameterReader();
        ParametersSet event = trace.quic().parametersSet().initiator(owner);
        ByteCursor versions = null;
        List<String> withoutField = new ArrayList<>();
        while (in.remaining() > 0) {
            long id = in.varint();
            byte[] bytes = in.copy(in.varint());
            if (in.hasFailed()) {
                break;
            } else if (id == VERSION_INFORMATION) {
                versions = new ByteCursor().reset(bytes, 0, bytes.length);
            } else if ((!isSchema03 || id < VERSION_INFORMATION)
                    && (parameters.readNumber(id, bytes, event) || parameters.readOther(id, bytes, event))) {
                continue;
            }
            if (isSchema03) {
                withoutField.add(inWords(id, bytes));
            } else {
                event.unknownParameter(id, bytes);
            }
        }
        event.log(time);
        if (!withoutField.isEmpty()) {
            String end = ofClient ? "client" : "server";
            trace.loglevel()
                    .info("More transport parameters of the " + end + ": " + String.join(", ", withoutField))
                    .log(time);
        }
        if (versions != null) {
            logVersions(versions, ofClient, trace.quic(), time);
        }
        return parameters;
    }

    /** An unknown value is left out, since no redaction would find it in a message. */
    private static String inWords(long id, byte[] bytes) {
        if (id == MAX_DATAGRAM_FRAME_SIZE) {
            return "max_datagram_frame_size="
                    + new ByteCursor().reset(bytes, 0, bytes.length).varint();
        }
        return id == GREASE_QUIC_BIT
                ? "grease_quic_bit"
                : id == RESET_STREAM_AT ? "reset_stream_at" : "0x" + Long.toHexString(id);
    }

    /** Returns false unless it is a parameter that holds a number, and does so. */
    private boolean readNumber(long id, byte[] bytes, ParametersSet event) {
        ByteCursor in = new ByteCursor().reset(bytes, 0, bytes.length);
        long value = in.varint();
        if (in.hasFailed() || in.remaining() > 0) {
            return false;
        }
        switch ((int) Math.min(id, Integer.MAX_VALUE)) {
            case 0x01 -> event.maxIdleTimeoutMillis(value);
            case 0x03 -> event.maxUdpPayloadSize(value);
            case 0x04 -> event.initialMaxData(value);
            case 0x05 -> event.initialMaxStreamDataBidiLocal(value);
            case 0x06 -> event.initialMaxStreamDataBidiRemote(value);
            case 0x07 -> event.initialMaxStreamDataUni(value);
            case 0x08 -> event.initialMaxStreamsBidi(value);
            case 0x09 -> event.initialMaxStreamsUni(value);
            case 0x0a -> {
                event.ackDelayExponent(value);
                ackDelayExponent = (int) Math.min(value, MAX_ACK_DELAY_EXPONENT);
            }
            case 0x0b -> {
                event.maxAckDelayMillis(value);
                maxAckDelayMillis = Math.min(value, MAX_ACK_DELAY_MILLIS);
            }
            case 0x0e -> event.activeConnectionIdLimit(value);
            case MAX_DATAGRAM_FRAME_SIZE -> event.maxDatagramFrameSize(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean readOther(long id, byte[] bytes, ParametersSet event) {
        if (id == 0x00) {
            odcid = bytes;
            event.originalDestinationConnectionId(bytes);
        } else if (id == 0x02 && bytes.length == Header.TAG_BYTES) {
            resetToken = bytes;
            event.statelessResetToken(bytes);
        } else if (id == 0x0c) {
            event.disableActiveMigration(true);
        } else if (id == 0x0d) {
            return readPreferredAddress(new ByteCursor().reset(bytes, 0, bytes.length), event);
        } else if (id == 0x0f) {
            event.initialSourceConnectionId(bytes);
        } else if (id == 0x10) {
            event.retrySourceConnectionId(bytes);
        } else if (id == GREASE_QUIC_BIT) {
            event.greaseQuicBit(true);
        } else if (id == RESET_STREAM_AT) {
            event.resetStreamAt(true);
        } else {
            return false;
        }
        return true;
    }

    private boolean readPreferredAddress(ByteCursor in, ParametersSet event) {
        byte[] ipV4 = in.copy(4);
        int portV4 = (int) in.number(Short.BYTES);
        byte[] ipV6 = in.copy(16);
        int portV6 = (int) in.number(Short.BYTES);
        int idLength = in.u8();
        byte[] idAndToken = in.copy(idLength + Header.TAG_BYTES);
        if (in.hasFailed() || idLength == 0 || idLength > ConnectionId.MAX_LENGTH) {
            return false;
        }
        preferredIdAndToken = idAndToken;
        event.preferredAddress(ipV4, portV4)
                .preferredAddress(ipV6, portV6)
                .preferredConnectionId(idAndToken, 0, idLength)
                .preferredStatelessResetToken(idAndToken, idLength, Header.TAG_BYTES);
        return true;
    }

    /** The parameter of RFC 9368 has the version in use, and then those that the sender offers. */
    private static void logVersions(ByteCursor in, boolean ofClient, QuicEvents quic, long time) {
        in.skip(Integer.BYTES);
        if (in.remaining() < Integer.BYTES) {
            return;
        }
        VersionInformation event = quic.versionInformation();
        while (in.remaining() >= Integer.BYTES) {
            int version = (int) in.number(Integer.BYTES);
            if (ofClient) {
                event.clientVersion(version);
            } else {
                event.serverVersion(version);
            }
        }
        event.log(time);
    }
}
