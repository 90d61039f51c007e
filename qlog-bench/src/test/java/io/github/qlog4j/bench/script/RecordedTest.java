package io.github.qlog4j.bench.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.bench.play.Workload;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedTest {
    private static final String HEADER = "\u001e{\"qlog_version\":\"0.3\",\"trace\":{}}\n";
    private static final String EVENTS = """
            {"time":0,"name":"transport:parameters_set","data":{"owner":"remote","max_idle_timeout":30000,"initial_source_connection_id":"3eb0"}}
            {"time":1.5,"name":"transport:packet_sent","data":{"header":{"packet_type":"1RTT","packet_number":7},"raw":{"length":90},"frames":[{"frame_type":"stream","stream_id":4,"offset":10,"length":20,"fin":true},{"frame_type":"max_streams","stream_type":"bidirectional","maximum":9}]}}
            {"time":2,"name":"transport:packet_received","data":{"header":{"packet_type":"initial"},"frames":[{"frame_type":"ack","ack_delay":0.25,"acked_ranges":[[1,3],[7]]}]}}
            {"time":2,"name":"recovery:metrics_updated","data":{"smoothed_rtt":12.5,"bytes_in_flight":0}}
            {"time":3,"name":"transport:data_moved","data":{"stream_id":0,"offset":5,"length":6,"from":"transport","to":"dropped"}}
            {"time":4,"name":"recovery:congestion_state_updated","data":{"old":"slow_start","new":"recovery"}}
            {"time":5,"name":"generic:warning","data":{"code":3,"message":"a \\"quoted\\" word"}}
            """.replace("{\"time\"", "\u001e{\"time\"");

    @TempDir
    Path directory;

    @Test
    void aTracePlayedBackHasItsOwnEvents() throws IOException {
        Recorded recorded = Recorded.read(file(HEADER + EVENTS));

        assertEquals(Map.of(), recorded.leftOut());
        assertEquals(QlogFile.parse(HEADER + EVENTS).events(), played(recorded.script()));
    }

    @Test
    void anUnknownEventIsKeptAndItsFieldsAreReported() throws IOException {
        Recorded recorded =
                Recorded.read(file(HEADER + "\u001e{\"time\":1,\"name\":\"acme:tick\",\"data\":{\"n\":1}}\n"));

        assertEquals(Map.of("acme:tick n", 1), recorded.leftOut());
        assertEquals("replay:tick", played(recorded.script()).get(0).get("name").getAsString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{\"traces\":[]}|has no event", "{} {\"name\":|is not JSON-SEQ", "{} 7|has no name"})
    void aFileOfAnotherKindIsRefused(String text, String words) throws IOException {
        Path file = file(text);

        String message =
                assertThrows(BenchmarkFailure.class, () -> Recorded.read(file)).getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
    }

    @Test
    void readsAllOfARecordedTrace() {
        assertEquals(
                32_222,
                Recorded.read(Outside.shared("traces/recorded/netty/loss2pct_server.sqlog.gz"))
                        .script()
                        .size());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(directory.resolve("trace.sqlog"), text);
    }

    private static List<JsonObject> played(Script script) throws IOException {
        try (Entrant ours = new Entrant("qlog4j", directory -> Qlog4j.into(directory, Compression.of(Codec.NONE)))) {
            ours.play(new Workload(script, 1, script.size(), 1, 1, 1, false));
            return QlogFile.only(ours.directory()).events();
        }
    }
}
