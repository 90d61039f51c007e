package io.github.qlog4j.kwik.connection;

import static io.github.qlog4j.kwik.connection.Recorded.V1;
import static io.github.qlog4j.kwik.connection.Recorded.packet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import io.github.qlog4j.testing.Await;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.kwik.core.frame.ConnectionCloseFrame;
import tech.kwik.core.frame.PingFrame;

/** The orders of calls that a real connection gives only by a race or a fault. */
class LifecycleTest {
    private static final Instant NOW = Instant.EPOCH;

    private Recorded recorded;
    private ConnectionLog log;

    @BeforeEach
    void open(@TempDir Path directory) {
        recorded = new Recorded(directory);
        log = recorded.log;
    }

    @AfterEach
    void close() {
        recorded.close();
    }

    @Test
    void answerThatOvertakesOurCloseDoesNotHideOurError() {
        log.emitConnectionClosedEvent(NOW, 77, "mine");
        log.emitPacketReceivedEvent(packet(new ConnectionCloseFrame(V1)), NOW);
        log.emitPacketSentEvent(packet(new ConnectionCloseFrame(V1, 77, false, "mine")), NOW);
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,application_error:unknown,error_code:77,reason:mine,trigger:application}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void answerThatAlsoOvertakesKwiksReportDoesNotHideOurError(boolean reportedBeforeSent) {
        log.emitPacketReceivedEvent(packet(new ConnectionCloseFrame(V1)), NOW);
        if (reportedBeforeSent) {
            log.emitConnectionClosedEvent(NOW, 77, "mine");
        }
        log.emitPacketSentEvent(packet(new ConnectionCloseFrame(V1, 77, false, "mine")), NOW);
        if (!reportedBeforeSent) {
            log.emitConnectionClosedEvent(NOW, 77, "mine");
        }
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,application_error:unknown,error_code:77,reason:mine,trigger:application}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"answered", "timed out", "terminated"})
    void peersCloseWithoutAnErrorIsThePeers(String next) {
        log.emitPacketReceivedEvent(packet(new ConnectionCloseFrame(V1)), NOW);
        switch (next) {
            case "answered" -> log.emitPacketSentEvent(packet(new ConnectionCloseFrame(V1)), NOW);
            case "timed out" -> log.emitConnectionClosedEvent(NOW);
            default -> log.emitConnectionTerminatedEvent();
        }
        recorded.trace.close();

        assertClose("{initiator:remote,connection_error:no_error,trigger:application}");
    }

    @Test
    void handshakeErrorThatIsNeverSentIsATransportError() {
        log.emitConnectionClosedEvent(NOW, 10, "early");
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,connection_error:protocol_violation,reason:early,trigger:error}");
    }

    @Test
    void laterErrorThatIsNeverSentClaimsNoErrorSpace() {
        log.emitPacketReceivedEvent(packet(new PingFrame()), NOW);
        log.emitConnectionClosedEvent(NOW, 10, "late");
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,internal_code:10,reason:late}");
    }

    @Test
    void deathOfTheSenderEndsTheTraceAsAnError() throws Exception {
        new Thread(() -> log.emitPacketSentEvent(List.of(packet(new PingFrame())), NOW)).start();
        Await.until("the trace closes", () -> !recorded.trace.isOpen());
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,reason:'Kwik gave up the connection without closing it',trigger:error}");
    }

    @Test
    void answerThatOvertakesOurCleanCloseAndKwiksReportLeavesTheCloseOurs() {
        log.emitPacketReceivedEvent(packet(new ConnectionCloseFrame(V1)), NOW.plusNanos(1000));
        log.emitPacketSentEvent(packet(new ConnectionCloseFrame(V1)), NOW);
        log.emitConnectionClosedEvent(NOW, 0, null);
        log.emitConnectionTerminatedEvent();

        assertClose("{initiator:local,connection_error:no_error,trigger:application}");
    }

    private void assertClose(String expected) {
        assertEquals(List.of(JsonParser.parseString(expected)), recorded.file().data("connection_closed"));
    }
}
