package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each frame, as one that is verified and as one of our own, of which only the headers are decrypted. */
class FramesTest {
    @TempDir
    Path directory;

    /** A frame in hexadecimal, and its JSON. */
    private static final String FRAMES = """
            000000 | {frame_type:padding,raw:{payload_length:3}}
            01 | {frame_type:ping}
            02 0a 4064 01 02 01 03 | {frame_type:ack,ack_delay:0.8,acked_ranges:[[2,5],[8,10]]}
            03 00 00 00 00 01 02 03 | {frame_type:ack,ack_delay:0,acked_ranges:[[0]],ect0:1,ect1:2,ce:3}
            04 04 05 06 | {frame_type:reset_stream,stream_id:4,error:unknown,error_code:5,final_size:6}
            05 04 05 | {frame_type:stop_sending,stream_id:4,error:unknown,error_code:5}
            06 07 02 aabb | {frame_type:crypto,offset:7,raw:{length:2,payload_length:2}}
            07 02 aabb | {frame_type:new_token,token:{raw:{length:2,data:aabb}}}
            0f 04 c000000100000000 01 aa | {frame_type:stream,stream_id:4,offset:4294967296,fin:true,\
            raw:{length:1,payload_length:1}}
            0a 08 00 | {frame_type:stream,stream_id:8,offset:0,fin:false,raw:{length:0,payload_length:0}}
            10 80010000 | {frame_type:max_data,maximum:65536}
            11 04 09 | {frame_type:max_stream_data,stream_id:4,maximum:9}
            12 09 | {frame_type:max_streams,stream_type:bidirectional,maximum:9}
            13 09 | {frame_type:max_streams,stream_type:unidirectional,maximum:9}
            14 09 | {frame_type:data_blocked,limit:9}
            15 04 09 | {frame_type:stream_data_blocked,stream_id:4,limit:9}
            16 09 | {frame_type:streams_blocked,stream_type:bidirectional,limit:9}
            17 09 | {frame_type:streams_blocked,stream_type:unidirectional,limit:9}
            18 02 01 02 aabb ff0102030405060708090a0b0c0d0e0f | {frame_type:new_connection_id,sequence_number:2,\
            retire_prior_to:1,connection_id:aabb,connection_id_length:2,\
            stateless_reset_token:ff0102030405060708090a0b0c0d0e0f}
            19 03 | {frame_type:retire_connection_id,sequence_number:3}
            1a aa02030405060708 | {frame_type:path_challenge,data:aa02030405060708}
            1b aa02030405060708 | {frame_type:path_response,data:aa02030405060708}
            1c 0a 06 02 6e6f | {frame_type:connection_close,error_space:transport,error:protocol_violation,\
            trigger_frame_type:6,reason:no}
            1d 4100 00 | {frame_type:connection_close,error_space:application,error:http_no_error}
            1e | {frame_type:handshake_done}
            24 04 05 06 03 | {frame_type:reset_stream_at,stream_id:4,error:unknown,error_code:5,final_size:6,\
            reliable_size:3}
            31 02 aabb | {frame_type:datagram,raw:{length:2}}
            3f aabb | {frame_type:unknown,frame_type_bytes:63,raw:{length:3}}
            """;

    @ParameterizedTest
    @ValueSource(ints = {Protection.AES_128, Protection.AES_256, Protection.CHACHA20})
    void everyFrameHasItsFields(int suite) {
        List<byte[]> frames = new ArrayList<>();
        List<JsonElement> expected = new ArrayList<>();
        // Data in front puts each frame's fields across other blocks of the cipher.
        frames.add(Wire.stream(0, 0, 333));
        FRAMES.lines().forEach(line -> {
            frames.add(Wire.hex(line.substring(0, line.indexOf('|'))));
            expected.add(JsonParser.parseString(line.substring(line.indexOf('|') + 1)));
        });
        ScriptedConnection script = new ScriptedConnection(1);
        script.suite = suite;
        QlogFile trace;
        try (Scene scene = new Scene(directory, agent -> agent.redaction(Redaction.NONE))) {
            scene.establish(script);
            byte[][] all = frames.toArray(byte[][]::new);
            scene.pass(script.client.oneRtt(all), script.server.oneRtt(all));
            trace = scene.trace();
        }

        for (String name : List.of("packet_received", "packet_sent")) {
            List<JsonElement> logged =
                    trace.data(name).get(3).getAsJsonArray("frames").asList();
            assertEquals(expected.size() + 1, logged.size());
            assertAll(IntStream.range(0, expected.size())
                    .mapToObj(index -> () -> assertEquals(expected.get(index), logged.get(index + 1))));
        }
    }

    @ParameterizedTest
    @EnumSource(Schema.class)
    void theFramesOfQuicItselfPassTheChecker(Schema schema) {
        ScriptedConnection script = new ScriptedConnection(1);
        try (Scene scene = new Scene(directory, agent -> agent.schema(schema))) {
            scene.establish(script);
            FRAMES.lines()
                    .filter(line -> schema == Schema.DRAFT_13 || !line.matches("(24|31) .*"))
                    .forEach(line -> scene.pass(script.client.oneRtt(Wire.hex(line.substring(0, line.indexOf('|'))))));
        }
        Outside.qlogCheck(directory);
    }

    @Test
    void anAckDelayHasItsSendersExponent() {
        ScriptedConnection script = new ScriptedConnection(1);
        script.client.parameters = Wire.parameter(0x0a, Wire.varints(10));
        script.server.parameters = Wire.parameter(0x0a, Wire.varints(0));
        try (Scene scene = new Scene(directory)) {
            scene.establish(script);
            scene.pass(script.client.oneRtt(Wire.ack(0, 0, 5)), script.server.oneRtt(Wire.ack(0, 0, 5)));
            QlogFile trace = scene.trace();

            assertEquals(5.12, ackDelay(trace.data("packet_received").get(3)));
            assertEquals(0.005, ackDelay(trace.data("packet_sent").get(3)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0e 00 00 09 aa", "02 01 00 00 05", "02 01 00 bfffffff 00", "18 01 00 00", "1c 00 00 3f"})
    void aMalformedFrameEndsItsPacketAndIsReportedOnce(String frame) {
        ScriptedConnection script = new ScriptedConnection(1);
        try (Scene scene = new Scene(directory)) {
            scene.establish(script);
            scene.pass(
                    script.client.oneRtt(Wire.ping(), Wire.hex(frame)),
                    script.client.oneRtt(Wire.hex(frame)),
                    script.client.oneRtt(Wire.ping()));
            QlogFile trace = scene.trace();

            assertEquals(
                    List.of("received 1RTT 0 ping unknown", "received 1RTT 1 unknown", "received 1RTT 2 ping"),
                    Scene.laterPackets(trace));
            assertEquals(1, Scene.warnings(trace).size());
        }
    }

    private static double ackDelay(JsonObject packet) {
        return packet.getAsJsonArray("frames")
                .get(0)
                .getAsJsonObject()
                .get("ack_delay")
                .getAsDouble();
    }
}
