package io.github.qlog4j.tools.capture;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.TreeSet;

/** Finds the UDP datagram in each frame, behind its link and IP headers, and counts those that cannot be had. */
final class UdpFinder implements CaptureFile.Listener {
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int RAW_IP = 101;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;

    private static final int IPV4_ETHERTYPE = 0x0800;
    private static final int IPV6_ETHERTYPE = 0x86dd;
    private static final Set<Integer> VLAN_ETHERTYPES = Set.of(0x8100, 0x88a8, 0x9100);

    private static final int UDP = 17;
    private static final int IPV6_FRAGMENT = 44;

    /** Hop-by-hop options, routing and destination options, which all give their length alike. */
    private static final Set<Integer> IPV6_EXTENSIONS = Set.of(0, 43, 60);

    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV4_FRAGMENT_BITS = 0x3fff;
    private static final int IPV6_HEADER_BYTES = 40;
    private static final int UDP_HEADER_BYTES = 8;
    private static final int NOT_IP = -1;

    long frames;
    long cutDatagrams;
    long fragments;
    final Set<Integer> unknownLinkTypes = new TreeSet<>();

    private final Receiver receiver;

    /** Takes a UDP payload. */
    interface Receiver {
        void add(byte[] bytes, int from, int to, InetSocketAddress source, InetSocketAddress destination, long time);
    }

    UdpFinder(Receiver receiver) {
        this.receiver = receiver;
    }

    @Override
    public void onFrame(int linkType, ByteBuffer frame, long epochNanos) {
        frames++;
        int at = findIp(linkType, frame.order(ByteOrder.BIG_ENDIAN));
        if (at == NOT_IP || at >= frame.limit()) {
            return;
        }
        ByteBuffer packet = frame.slice(at, frame.limit() - at);
        int version = packet.get(0) >> 4;
        if (version == 4 && packet.limit() >= IPV4_HEADER_BYTES) {
            readIpv4(packet, epochNanos);
        } else if (version == 6 && packet.limit() >= IPV6_HEADER_BYTES) {
            readIpv6(packet, epochNanos);
        }
    }

    private int findIp(int linkType, ByteBuffer frame) {
        return switch (linkType) {
            case RAW_IP, RAW_IPV4, RAW_IPV6 -> 0;
            // Their address family differs from system to system, so the packet's own version decides.
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> 4;
            case ETHERNET -> findIpByEthertype(frame, 12, 14);
            case LINUX_COOKED -> findIpByEthertype(frame, 14, 16);
            case LINUX_COOKED_2 -> findIpByEthertype(frame, 0, 20);
            default -> {
                unknownLinkTypes.add(linkType);
                yield NOT_IP;
            }
        };
    }

    private static int findIpByEthertype(ByteBuffer frame, int typeAt, int linkHeaderBytes) {
        for (int at = linkHeaderBytes; at <= frame.limit(); at += 4) {
            int type = frame.getChar(at == linkHeaderBytes ? typeAt : at - 2);
            if (!VLAN_ETHERTYPES.contains(type)) {
                return type == IPV4_ETHERTYPE || type == IPV6_ETHERTYPE ? at : NOT_IP;
            }
        }
        return NOT_IP;
    }

    private void readIpv4(ByteBuffer packet, long time) {
        if (packet.get(9) != UDP) {
            return;
        }
        if ((packet.getChar(6) & IPV4_FRAGMENT_BITS) != 0) {
            fragments++;
        } else {
            readUdp(packet, (packet.get(0) & 0x0f) * 4, host(packet, 12, 4), host(packet, 16, 4), time);
        }
    }

    private void readIpv6(ByteBuffer packet, long time) {
        int next = packet.get(6);
        int at = IPV6_HEADER_BYTES;
        while (IPV6_EXTENSIONS.contains(next) && at + 2 <= packet.limit()) {
            next = packet.get(at);
            at += (Byte.toUnsignedInt(packet.get(at + 1)) + 1) * 8;
        }
        if (next == UDP) {
            readUdp(packet, at, host(packet, 8, 16), host(packet, 24, 16), time);
        } else if (next == IPV6_FRAGMENT && at < packet.limit() && packet.get(at) == UDP) {
            fragments++;
        }
    }

    private void readUdp(ByteBuffer packet, int at, InetAddress source, InetAddress destination, long time) {
        int captured = packet.limit() - at;
        if (captured < UDP_HEADER_BYTES || captured < packet.getChar(at + 4)) {
            cutDatagrams++;
            return;
        }
        // A batch that is too large for the field has 0 there.
        int length = packet.getChar(at + 4) < UDP_HEADER_BYTES ? captured : packet.getChar(at + 4);
        int start = packet.arrayOffset() + at;
        receiver.add(
                packet.array(),
                start + UDP_HEADER_BYTES,
                start + length,
                new InetSocketAddress(source, packet.getChar(at)),
                new InetSocketAddress(destination, packet.getChar(at + 2)),
                time);
    }

    private static InetAddress host(ByteBuffer packet, int at, int length) {
        byte[] address = new byte[length];
        packet.get(at, address);
        try {
            return InetAddress.getByAddress(address);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
