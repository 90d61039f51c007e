package io.github.qlog4j.wire;

import io.github.qlog4j.wire.packet.ConnectionId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the first datagrams that a server answered with a Retry or a Version Negotiation packet, until their client
 * comes back. The server itself keeps nothing of them, and a flood of them must not fill our memory either.
 */
final class Refusals {
    static final int MAX_RETRY_IDS = 4096;
    static final int MAX_BYTES = 2 << 20;

    /** A ClientHello may take several datagrams, and each is answered. */
    private static final int MAX_DATAGRAMS_OF_ATTEMPT = 8;

    /** About what the objects around a datagram take. */
    private static final int BYTES_BESIDE_DATAGRAM = 256;

    private final Map<ConnectionId, ConnectionId> odcidByRetryId = new LinkedHashMap<>();
    private final Map<ConnectionId, List<Datagram>> datagramsByOdcid = new LinkedHashMap<>();
    private int bytes;

    /** @param retryId null for a Version Negotiation */
    void add(ConnectionId odcid, @Nullable ConnectionId retryId, Datagram request, Datagram answer) {
        if (retryId != null) {
            odcidByRetryId.put(retryId, odcid);
            if (odcidByRetryId.size() > MAX_RETRY_IDS) {
                odcidByRetryId.remove(odcidByRetryId.keySet().iterator().next());
            }
        }
        List<Datagram> datagrams = takeDatagrams(odcid, request.path);
        if (datagrams.size() < MAX_DATAGRAMS_OF_ATTEMPT) {
            datagrams.addAll(List.of(request, answer));
        }
        datagramsByOdcid.put(odcid, datagrams);
        bytes += sizeOf(datagrams);
        while (bytes > MAX_BYTES) {
            bytes -= sizeOf(Objects.requireNonNull(
                    datagramsByOdcid.remove(datagramsByOdcid.keySet().iterator().next())));
        }
    }

    /** The attempt that ends in this datagram, which is then forgotten. */
    Attempt take(Datagram latest, ConnectionId destination, boolean hasToken) {
        ConnectionId odcid = hasToken ? odcidByRetryId.remove(destination) : destination;
        List<Datagram> datagrams = odcid == null ? new ArrayList<>() : takeDatagrams(odcid, latest.path);
        datagrams.add(latest);
        return new Attempt(odcid, datagrams);
    }

    /** Those from another address are another client's. */
    private List<Datagram> takeDatagrams(ConnectionId odcid, NetworkPath path) {
        List<Datagram> datagrams = datagramsByOdcid.remove(odcid);
        bytes -= datagrams == null ? 0 : sizeOf(datagrams);
        return datagrams != null && datagrams.get(0).path.equals(path) ? datagrams : new ArrayList<>();
    }

    private static int sizeOf(List<Datagram> datagrams) {
        return datagrams.stream()
                .mapToInt(datagram -> datagram.size() + BYTES_BESIDE_DATAGRAM)
                .sum();
    }
}
