package io.github.qlog4j.netty.connection;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Schema;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http3.DefaultHttp3CancelPushFrame;
import io.netty.handler.codec.http3.DefaultHttp3DataFrame;
import io.netty.handler.codec.http3.DefaultHttp3GoAwayFrame;
import io.netty.handler.codec.http3.DefaultHttp3Headers;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.DefaultHttp3MaxPushIdFrame;
import io.netty.handler.codec.http3.DefaultHttp3PushPromiseFrame;
import io.netty.handler.codec.http3.DefaultHttp3SettingsFrame;
import io.netty.handler.codec.http3.DefaultHttp3UnknownFrame;
import io.netty.handler.codec.http3.Http3Frame;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3PushPromiseFrame;
import io.netty.handler.codec.http3.Http3Settings;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import io.netty.util.AsciiString;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Http3FramesTest {
    @TempDir
    Path directory;

    @Test
    void everyFrameKeepsItsValues() {
        String expected = """
                [{frame_type:data,raw:{payload_length:3}},
                 {frame_type:headers,headers:[{name:a,value:'\u00e9'},{name:authorization,value:'[redacted]'}]},
                 {frame_type:settings,settings:[{name:settings_max_field_section_size,value:900}]},
                 {frame_type:goaway,id:8},
                 {frame_type:push_promise,push_id:5,headers:[{name:':path',value:'/x'}]},
                 {frame_type:cancel_push,push_id:6},
                 {frame_type:max_push_id,push_id:7},
                 {frame_type:unknown,frame_type_bytes:64,raw:{payload_length:2}}]
                """;
        QlogFile file = logEveryFrame(Schema.DRAFT_13);

        for (String name : List.of("frame_created", "frame_parsed")) {
            assertEquals(
                    JsonParser.parseString(expected).getAsJsonArray().asList(),
                    file.data(name).stream().map(event -> event.get("frame")).toList());
        }
        assertEquals(
                JsonParser.parseString("{initiator:local,max_field_section_size:900}"),
                file.data("parameters_set").get(0));
    }

    @ParameterizedTest
    @EnumSource(Schema.class)
    void everyFramePassesTheChecker(Schema schema) {
        logEveryFrame(schema);
        Outside.qlogCheck(directory);
    }

    private QlogFile logEveryFrame(Schema schema) {
        Http3HeadersFrame headers = new DefaultHttp3HeadersFrame(new DefaultHttp3Headers(false));
        headers.headers()
                .add(AsciiString.of("a"), new AsciiString(new byte[] {0, (byte) 0xc3, (byte) 0xa9}, 1, 2, false));
        headers.headers().add("authorization", "Bearer secret");
        Http3PushPromiseFrame promise = new DefaultHttp3PushPromiseFrame(5);
        promise.headers().path("/x");
        Http3SettingsFrame settings = new DefaultHttp3SettingsFrame(new Http3Settings().maxFieldSectionSize(900));
        List<Http3Frame> frames = List.of(
                new DefaultHttp3DataFrame(Unpooled.wrappedBuffer(new byte[3])),
                headers,
                settings,
                new DefaultHttp3GoAwayFrame(8),
                promise,
                new DefaultHttp3CancelPushFrame(6),
                new DefaultHttp3MaxPushIdFrame(7),
                new DefaultHttp3UnknownFrame(0x40, Unpooled.wrappedBuffer(new byte[2])));
        try (Qlog qlog =
                        QlogWriter.builder().directory(directory).schema(schema).start();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            frames.forEach(frame -> Http3Frames.logCreated(trace, 0, frame));
            frames.forEach(frame -> Http3Frames.logParsed(trace, 0, frame));
            Http3Frames.logStreamType(trace, 2, 0x54);
        }
        return QlogFile.only(directory);
    }
}
