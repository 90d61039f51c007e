package io.github.qlog4j.bench.demo;

/** An HTTP/3 server of the {@link Site}, running on loopback. */
public interface Server extends AutoCloseable {
    int port();

    /** Ends the connections and stops the server. */
    @Override
    void close();
}
