package io.github.qlog4j.bench.contender;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.bench.script.Occurrence;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** The names and words of qlog 0.3 that the peers write, serialized once. */
enum SerializedWord {
    TIME,
    NAME,
    DATA,
    HEADER,
    PACKET_TYPE,
    PACKET_NUMBER,
    RAW,
    LENGTH,
    PAYLOAD_LENGTH,
    FRAMES,
    FRAME_TYPE,
    STREAM,
    STREAM_ID,
    OFFSET,
    FIN,
    ACK,
    ACK_DELAY,
    ACKED_RANGES,
    MIN_RTT,
    SMOOTHED_RTT,
    LATEST_RTT,
    RTT_VARIANCE,
    PTO_COUNT,
    CONGESTION_WINDOW,
    BYTES_IN_FLIGHT,
    SSTHRESH,
    FROM,
    TO;

    static final SerializableString METRICS_UPDATED = new SerializedString("recovery:metrics_updated");
    static final SerializableString DATA_MOVED = new SerializedString("transport:data_moved");

    private static final SerializableString[] FATES =
            serialized(Stream.of("transport:packet_sent", "transport:packet_received", "recovery:packet_lost"));
    private static final SerializableString[] PACKET_TYPES = serialized(Arrays.stream(PacketType.values())
            .map(type -> type.name()
                    .toLowerCase(Locale.ROOT)
                    .replace("zero_rtt", "0RTT")
                    .replace("one_rtt", "1RTT")));

    @SuppressWarnings("ImmutableEnumChecker") // It only caches its bytes.
    final SerializableString text = new SerializedString(name().toLowerCase(Locale.ROOT));

    @SuppressWarnings("EnumOrdinal")
    static SerializableString of(Occurrence.Fate fate) {
        return FATES[fate.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    static SerializableString of(PacketType type) {
        return PACKET_TYPES[type.ordinal()];
    }

    private static SerializableString[] serialized(Stream<String> words) {
        return words.map(SerializedString::new).toArray(SerializableString[]::new);
    }
}
