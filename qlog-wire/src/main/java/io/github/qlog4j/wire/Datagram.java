package io.github.qlog4j.wire;

import io.github.qlog4j.wire.packet.Header;
import java.util.Arrays;

/** A datagram, or some packets of one, as the local end sees it. A decoder fills in the same object for each. */
final class Datagram {
    final NetworkPath path = new NetworkPath();
    byte[] bytes = new byte[0];
    int start;
    int end;
    boolean sent;
    long time;

    Datagram set(byte[] array, int from, int to, boolean isSent, long nanoTime) {
        bytes = array;
        start = from;
        end = to;
        sent = isSent;
        time = nanoTime;
        return this;
    }

    int size() {
        return end - start;
    }

    boolean hasLongHeader() {
        return size() > 0 && Header.isLong(bytes[start]);
    }

    /** One that can be kept. */
    Datagram copy() {
        return copy(start, end);
    }

    Datagram copy(int from, int to) {
        Datagram copy = new Datagram().set(Arrays.copyOfRange(bytes, from, to), 0, to - from, sent, time);
        copy.path.set(path.local, path.remote);
        return copy;
    }
}
