package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.HttpFrame;
import io.github.qlog4j.tools.schema.StandardEvents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a person knows a connection by, besides its ID: when it began, with whom, and what was asked for. */
public final class Labels implements EventCollector {
    /** So that a list of 100,000 connections fits in memory. */
    private static final int MAX_PATH_CHARS = 4096;

    private static final int LONGEST_PATH = 256;
    private static final int LONGEST_ADDRESS = 64;
    private static final int MAX_ADDRESSES = 8;

    /** September 2001. An earlier time is no date, but a clock that began with the machine. */
    private static final double EARLIEST_MILLIS = 1e12;

    private static final double LATEST_MILLIS = 2.5e14;

    private final double origin;
    private final StringBuilder paths = new StringBuilder(0);
    private final List<String> addresses = new ArrayList<>(0);
    private double started = Double.NaN;
    private boolean hasEvents;
    private boolean lacksPaths;
    private String peer = "";

    public Labels(QlogTrace trace) {
        origin = StandardEvents.originOf(trace);
    }

    @Override
    public void add(String name, QlogEvent event) {
        if (!hasEvents) {
            hasEvents = true;
            started = origin + event.time().doubleValue();
        }
        Map<String, Object> data = event.data();
        switch (name) {
            case "quic:connection_started" -> {
                addAddress(data.getOrDefault("dst_ip", ""), data.get("dst_port"), true);
                addEndpoint(data.get("remote"), true);
                addAddress(data.getOrDefault("src_ip", ""), data.get("src_port"), false);
                addEndpoint(data.get("local"), false);
            }
            case "quic:migration_state_updated", "quic:tuple_assigned" ->
                addEndpoint(data.getOrDefault("tuple_remote", data.get("path_remote")), true);
            // picoquic's, whose port has the byte order of its machine.
            case "quic:udp_datagrams_received" -> {
                Map<String, Object> from = JsonValues.object(data.get("addr_from"));
                addAddress(from.getOrDefault("ip_v4", from.get("ip_v6")), null, true);
            }
            case "http3:frame_created", "http3:frame_parsed" ->
                addPath(HttpFrame.of(data).header(":path"));
            default -> {}
        }
    }

    /** In milliseconds since 1970, or NaN. */
    public double started() {
        return started >= EARLIEST_MILLIS && started < LATEST_MILLIS ? started : Double.NaN;
    }

    /** The other end's first address, or empty. */
    public String peer() {
        return peer;
    }

    /** Those of both ends, a line each. */
    public String addresses() {
        return String.join("\n", addresses);
    }

    /** The different paths of the requests, each with a line feed after it. */
    public String paths() {
        return paths.toString();
    }

    /** Whether some paths found no room. */
    public boolean lacksPaths() {
        return lacksPaths;
    }

    private void addEndpoint(@Nullable Object endpoint, boolean isPeer) {
        Map<String, Object> fields = JsonValues.object(endpoint);
        addAddress(fields.get("ip_v4"), fields.get("port_v4"), isPeer);
        addAddress(fields.get("ip_v6"), fields.get("port_v6"), isPeer);
    }

    private void addAddress(@Nullable Object ip, @Nullable Object port, boolean isPeer) {
        String host = JsonValues.text(ip);
        if (host.isEmpty() || addresses.size() == MAX_ADDRESSES) {
            return;
        }
        String address = JsonValues.shortened(
                JsonValues.count(port) == 0
                        ? host
                        : (host.contains(":") ? "[" + host + "]" : host) + ":" + JsonValues.count(port),
                LONGEST_ADDRESS);
        peer = isPeer && peer.isEmpty() ? address : peer;
        if (!addresses.contains(address)) {
            addresses.add(address);
        }
    }

    private void addPath(String path) {
        String line = JsonValues.shortened(path, LONGEST_PATH).replace('\n', ' ') + "\n";
        if (!path.isEmpty() && paths.indexOf(line) < 0) {
            if (paths.length() + line.length() <= MAX_PATH_CHARS) {
                paths.append(line);
            } else {
                lacksPaths = true;
            }
        }
    }
}
