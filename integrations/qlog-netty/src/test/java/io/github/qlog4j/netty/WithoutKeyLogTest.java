package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.testing.quic.PacketLines;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that was written before there was a key log to set. */
class WithoutKeyLogTest {
    private static final String ODCID = "00112233445566778899";

    @TempDir
    Path directory;

    @TempDir
    Path downloads;

    /** In a JVM of its own, since any key log in one turns the reading of packets on. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsTraceHasRequestsAndNoFalsePackets(boolean anotherContextHasOne) {
        Outside.command("gtlsclient");
        Child.Result result = Child.java(
                        Program.class, List.of(), downloads.toString(), String.valueOf(anotherContextHasOne))
                .env("QLOGDIR", directory)
                .run();

        assertEquals(0, result.status(), result.output());
        QlogFile trace = QlogFile.read(directory.resolve(ODCID + "_server.sqlog"));
        assertTrue(trace.data("frame_parsed").toString().contains("/bytes/1000"));
        assertTrue(trace.data("alpn_information").toString().contains("h3"));
        assertTrue(trace.data("parameters_set").toString().contains("initial_max_data"));
        assertEquals(1, trace.data("connection_closed").size());
        assertEquals(anotherContextHasOne ? 1 : 0, trace.data("warning").size());
        assertEquals(
                List.of(),
                PacketLines.of(trace).stream()
                        .filter(packet -> !(anotherContextHasOne && packet.contains(" initial ")))
                        .toList());
    }

    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws Exception {
            if (Boolean.parseBoolean(arguments[1])) {
                QuicSslContextBuilder.forClient().keylog(NettyQlog.keylog());
            }
            try (Qlog qlog = Qlog.fromEnvironment();
                    Http3Server server = new Http3Server(qlog)) {
                Gtlsclient.fetch(server.bindNio(), ODCID, 1000, Path.of(arguments[0]));
                server.finish();
            }
        }
    }
}
