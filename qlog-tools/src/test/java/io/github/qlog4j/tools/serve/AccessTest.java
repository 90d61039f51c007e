package io.github.qlog4j.tools.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.Headers;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Beyond loopback, where no test may listen. */
class AccessTest {
    private static Access access(boolean exposesList) throws IOException {
        return new Access(InetAddress.getByAddress(new byte[4]), exposesList, Set.of("logs.example"), Set.of());
    }

    private static Headers to(String host) {
        Headers headers = new Headers();
        headers.set("Host", host);
        return headers;
    }

    @Test
    void aTraceIsGivenByAnyNameAndTheListByNone() throws IOException {
        assertEquals(Optional.empty(), access(false).refusalOfTrace(to("other.example")));
        assertTrue(access(false).refusalOfList(to("localhost")).orElseThrow().contains("--expose-list"));
    }

    @Test
    void anExposedListStillChecksTheHost() throws IOException {
        assertEquals(Optional.empty(), access(true).refusalOfList(to("192.0.2.1:8080")));
        assertEquals(Optional.empty(), access(true).refusalOfList(to("LOGS.example")));
        for (String host : List.of("other.example", "logs.example.org", "localhost.example", "1.2.3.4.example", "[x")) {
            assertTrue(access(true).refusalOfList(to(host)).orElseThrow().contains("--allow-host"), host);
        }
    }
}
