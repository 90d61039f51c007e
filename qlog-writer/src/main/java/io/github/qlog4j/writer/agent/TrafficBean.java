package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.TrafficStats;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Shows the totals of {@link TrafficStats} over JMX. It is a bean of its own, since reading it starts the counting. */
final class TrafficBean extends ValuesBean {
    private final Qlog agent;

    TrafficBean(Qlog agent) {
        super("The logged connections, since an attribute was first read");
        this.agent = agent;
    }

    @Override
    Map<String, Object> values() {
        return valuesOf(agent.traffic());
    }

    @Override
    Map<String, Object> examples() {
        return valuesOf(Qlog.disabled().traffic());
    }

    private static Map<String, Object> valuesOf(TrafficStats traffic) {
        Map<String, Object> values = new TreeMap<>();
        values.put("ConnectionsOpened", traffic.connectionsOpened());
        for (CloseCause cause : CloseCause.values()) {
            values.put("ConnectionsClosed" + nameOf(cause), traffic.connectionsClosed(cause));
        }
        values.put(
                "ConnectionsClosed",
                Arrays.stream(CloseCause.values())
                        .mapToLong(traffic::connectionsClosed)
                        .sum());
        values.put("PacketsSent", traffic.packetsSent());
        values.put("PacketsReceived", traffic.packetsReceived());
        values.put("PacketsLost", traffic.packetsLost());
        values.put("BytesSent", traffic.bytesSent());
        values.put("BytesReceived", traffic.bytesReceived());
        values.put("BytesLost", traffic.bytesLost());
        putDurations("Handshake", traffic.handshakeTimes(), values);
        putDurations("Rtt", traffic.roundTripTimes(), values);
        return values;
    }

    private static void putDurations(String name, TrafficStats.Durations durations, Map<String, Object> values) {
        values.put(name + "Count", durations.count());
        values.put(name + "TotalMicros", TimeUnit.MICROSECONDS.convert(durations.total()));
    }
}
