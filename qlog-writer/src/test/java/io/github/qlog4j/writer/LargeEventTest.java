package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.http3.Http3FrameCreated;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.qpack.QpackHeadersEncoded;
import io.github.qlog4j.api.quic.PacketReceived;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Schema;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeEventTest implements CheckedOutside {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(ints = {10, 1000, 65_536})
    void sixtyFourKibibytesOfHeadersAreWhole(int headerBytes) {
        int count = (65_536 + headerBytes - 1) / headerBytes;
        String value = "v".repeat(headerBytes - 3);
        Written written = Written.by(QlogWriter.builder().memoryBytes(4 << 20), directory, trace -> {
            Http3FrameCreated frame = trace.http3().frameCreated(0, Http3FrameType.HEADERS);
            for (int i = 0; i < count; i++) {
                frame.header("x-a", value);
            }
            frame.log();
        });

        JsonArray headers = written.firstData().getAsJsonObject("frame").getAsJsonArray("headers");
        assertEquals(count, headers.size());
        assertEquals(
                value, headers.get(count - 1).getAsJsonObject().get("value").getAsString());
        assertEquals(0, written.stats().eventsTruncated());
    }

    @Test
    void twentyThousandRangesAreWhole() {
        Written written = Written.by(QlogWriter.builder(), directory, trace -> logAck(trace, 20_000));

        assertEquals(20_000, rangesOf(written.firstData()).size());
        assertFalse(written.file().events().get(0).has("truncated"));
    }

    @ParameterizedTest
    @ValueSource(ints = {256 << 10, 64 << 20})
    void aLargerEventIsCutValidMarkedAndCounted(int memory) {
        Written written = Written.by(QlogWriter.builder().memoryBytes(memory), directory, trace -> {
            for (int lap = 0; lap < 3; lap++) {
                logAck(trace, 100_000);
                logAck(trace, 2);
            }
        });

        assertEquals(3, written.stats().eventsTruncated());
        JsonObject cut = written.file().events().get(4);
        assertTrue(cut.get("truncated").getAsBoolean());
        JsonArray ranges = rangesOf(cut.getAsJsonObject("data"));
        assertEquals(json("[" + 2 * (ranges.size() - 1) + "]"), ranges.get(ranges.size() - 1));
        assertEquals(
                json("{'packet_type':'1RTT','packet_number':5,'dcid':'07'}"),
                cut.getAsJsonObject("data").get("header"));
        assertEquals(
                2,
                written.data().get(5).getAsJsonObject().getAsJsonArray("frames").size());
        assertFalse(written.file().events().get(5).has("truncated"));
        keepForChecker(written.path());
    }

    @Test
    void aHugeTextIsShortenedAtACharacter() {
        Written written = Written.by(
                QlogWriter.builder(),
                directory,
                trace -> trace.loglevel()
                        .error()
                        .message("€".repeat(200_000))
                        .code(1)
                        .log());

        assertEquals("€".repeat(87_381), written.firstData().get("message").getAsString());
        assertEquals(1, written.firstData().get("code").getAsInt());
        assertEquals(1, written.stats().eventsTruncated());
    }

    @Test
    void theEventsThatGrowMostAsJsonFitTheBuffers() {
        byte[] worst = new byte[250_000];
        Arrays.fill(worst, (byte) 1);
        worst[0] = -1;
        QlogWriter writer = QlogWriter.builder().schema(Schema.DRAFT_13).compression(Codec.GZIP);
        Written written = Written.by(writer, directory, trace -> {
            trace.http3()
                    .frameCreated(0, Http3FrameType.HEADERS)
                    .header(worst, worst)
                    .log();
            QpackHeadersEncoded block = trace.qpack().headersEncoded(0, false, 0);
            for (int i = 0; i < 64_000; i++) {
                block.literalWithoutName(false, false, false);
            }
            block.log();
        });

        JsonObject header = written.firstData()
                .getAsJsonObject("frame")
                .getAsJsonArray("headers")
                .get(0)
                .getAsJsonObject();
        assertEquals("ff" + "01".repeat(249_999), header.get("value_bytes").getAsString());
        assertEquals(
                64_000,
                written.data()
                        .get(1)
                        .getAsJsonObject()
                        .getAsJsonArray("header_block")
                        .size());
    }

    @Test
    void argumentsThatCannotBeReadAreLeftOutAndNothingIsThrown() {
        CharSequence broken = new CharSequence() {
            @Override
            public int length() {
                return 3;
            }

            @Override
            public char charAt(int index) {
                throw new IllegalStateException("freed");
            }

            @Override
            public CharSequence subSequence(int start, int end) {
                return CharBuffer.wrap(this, start, end);
            }

            @Override
            public String toString() {
                return "broken";
            }
        };
        Written written = Written.by(QlogWriter.builder(), directory, trace -> {
            trace.quic().connectionClosed().reason(broken).internalCode(1).log();
            trace.quic()
                    .connectionClosed()
                    .reason(new byte[4], 3, Integer.MAX_VALUE)
                    .internalCode(1)
                    .log();
            trace.quic()
                    .connectionClosed()
                    .reason(new byte[4], -1, 1)
                    .internalCode(1)
                    .log();
        });

        written.data().forEach(data -> assertEquals(json("{'internal_code':1}"), data));
        assertEquals(3, written.stats().eventsTruncated());
    }

    private static void logAck(Trace trace, int ranges) {
        PacketReceived packet = trace.quic().packetReceived(PacketType.ONE_RTT).ackFrame();
        for (long i = 0; i < ranges; i++) {
            packet.ackRange(2 * i, 2 * i);
        }
        packet.pingFrame().packetNumber(5).dcid(new byte[] {7}).log();
    }

    private static JsonArray rangesOf(JsonObject data) {
        return data.getAsJsonArray("frames").get(0).getAsJsonObject().getAsJsonArray("acked_ranges");
    }
}
