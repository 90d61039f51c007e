package io.github.qlog4j.bench.demo;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.kwik.KwikQlog;
import java.util.List;

/** A QUIC stack, with its server and client of the {@link Site}. */
public enum DemoStack {
    KWIK {
        @Override
        public Server serve(Identity identity, int port, Qlog qlog) throws Exception {
            KwikQlog.setAgent(qlog);
            return new KwikServer(identity, port);
        }

        @Override
        public void fetch(int port, List<String> paths) throws Exception {
            KwikClient.fetch(port, paths);
        }
    },
    NETTY {
        @Override
        public Server serve(Identity identity, int port, Qlog qlog) throws Exception {
            return new NettyServer(identity, port, qlog, codec -> {});
        }

        @Override
        public void fetch(int port, List<String> paths) throws Exception {
            try (NettyClient client = new NettyClient(port)) {
                client.fetch(paths, 1);
            }
        }
    };

    /** Starts a server that logs to the agent; port 0 takes a free one. */
    public abstract Server serve(Identity identity, int port, Qlog qlog) throws Exception;

    /** Fetches these paths over one connection, and checks their length. */
    public abstract void fetch(int port, List<String> paths) throws Exception;
}
