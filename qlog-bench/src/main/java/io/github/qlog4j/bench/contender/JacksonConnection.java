package io.github.qlog4j.bench.contender;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.qlog4j.bench.script.Occurrence;
import io.github.qlog4j.bench.script.Occurrence.Metrics;
import io.github.qlog4j.bench.script.Occurrence.Moved;
import io.github.qlog4j.bench.script.Occurrence.Other;
import io.github.qlog4j.bench.script.Occurrence.PacketEvent;
import io.github.qlog4j.bench.script.ScriptedFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.AckFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.OtherFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.Range;
import io.github.qlog4j.bench.script.ScriptedFrame.StreamFrame;
import java.io.IOException;

/** Writes the same qlog 0.3 events as qlog4j does, through Jackson's generator. */
final class JacksonConnection implements Contender.Connection {
    private final JsonGenerator json;
    private final char[] digits = new char[32];

    JacksonConnection(JsonGenerator json) {
        this.json = json;
    }

    @Override
    public void log(Occurrence event, long nanos) throws IOException {
        json.writeRaw('\u001e');
        json.writeStartObject();
        millis(SerializedWord.TIME, nanos);
        json.writeFieldName(SerializedWord.NAME.text);
        if (event instanceof Metrics metrics) {
            writeMetrics(metrics);
        } else if (event instanceof PacketEvent packet) {
            writePacket(packet);
        } else if (event instanceof Moved moved) {
            writeMoved(moved);
        } else {
            json.writeString(((Other) event).name());
            json.writeFieldName(SerializedWord.DATA.text);
            json.writeRawValue(((Other) event).json());
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    @Override
    public void close() throws IOException {
        json.close();
    }

    private void writeMetrics(Metrics metrics) throws IOException {
        json.writeString(SerializedWord.METRICS_UPDATED);
        open(SerializedWord.DATA);
        millis(SerializedWord.MIN_RTT, metrics.minRttNanos());
        millis(SerializedWord.SMOOTHED_RTT, metrics.smoothedRttNanos());
        millis(SerializedWord.LATEST_RTT, metrics.latestRttNanos());
        millis(SerializedWord.RTT_VARIANCE, metrics.rttVarianceNanos());
        number(SerializedWord.PTO_COUNT, metrics.ptoCount());
        number(SerializedWord.CONGESTION_WINDOW, metrics.congestionWindow());
        number(SerializedWord.BYTES_IN_FLIGHT, metrics.bytesInFlight());
        number(SerializedWord.SSTHRESH, metrics.ssthresh());
        json.writeEndObject();
    }

    private void writeMoved(Moved moved) throws IOException {
        json.writeString(SerializedWord.DATA_MOVED);
        open(SerializedWord.DATA);
        number(SerializedWord.STREAM_ID, moved.streamId());
        number(SerializedWord.OFFSET, moved.offset());
        number(SerializedWord.LENGTH, moved.length());
        word(SerializedWord.FROM, moved.from().word());
        word(SerializedWord.TO, moved.to().word());
        json.writeEndObject();
    }

    private void writePacket(PacketEvent packet) throws IOException {
        json.writeString(SerializedWord.of(packet.fate()));
        open(SerializedWord.DATA);
        open(SerializedWord.HEADER);
        word(SerializedWord.PACKET_TYPE, SerializedWord.of(packet.type()));
        number(SerializedWord.PACKET_NUMBER, packet.number());
        json.writeEndObject();
        if (!packet.frames().isEmpty()) {
            json.writeFieldName(SerializedWord.FRAMES.text);
            json.writeStartArray();
            for (int i = 0; i < packet.frames().size(); i++) {
                writeFrame(packet.frames().get(i));
            }
            json.writeEndArray();
        }
        if (packet.length() != ABSENT || packet.payloadLength() != ABSENT) {
            open(SerializedWord.RAW);
            number(SerializedWord.LENGTH, packet.length());
            number(SerializedWord.PAYLOAD_LENGTH, packet.payloadLength());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void writeFrame(ScriptedFrame frame) throws IOException {
        if (frame instanceof StreamFrame stream) {
            json.writeStartObject();
            word(SerializedWord.FRAME_TYPE, SerializedWord.STREAM.text);
            number(SerializedWord.STREAM_ID, stream.streamId());
            number(SerializedWord.OFFSET, stream.offset());
            number(SerializedWord.LENGTH, stream.length());
            json.writeFieldName(SerializedWord.FIN.text);
            json.writeBoolean(stream.fin());
            json.writeEndObject();
        } else if (frame instanceof AckFrame ack) {
            writeAck(ack);
        } else {
            json.writeRawValue(((OtherFrame) frame).json());
        }
    }

    private void writeAck(AckFrame ack) throws IOException {
        json.writeStartObject();
        word(SerializedWord.FRAME_TYPE, SerializedWord.ACK.text);
        millis(SerializedWord.ACK_DELAY, ack.delayNanos());
        json.writeFieldName(SerializedWord.ACKED_RANGES.text);
        json.writeStartArray();
        for (int i = 0; i < ack.ranges().size(); i++) {
            Range range = ack.ranges().get(i);
            json.writeStartArray();
            json.writeNumber(range.first());
            if (range.last() != range.first()) {
                json.writeNumber(range.last());
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void open(SerializedWord name) throws IOException {
        json.writeFieldName(name.text);
        json.writeStartObject();
    }

    private void word(SerializedWord name, SerializableString value) throws IOException {
        json.writeFieldName(name.text);
        json.writeString(value);
    }

    private void number(SerializedWord name, long value) throws IOException {
        if (value != ABSENT) {
            json.writeFieldName(name.text);
            json.writeNumber(value);
        }
    }

    /** From whole numbers, as qlog4j does it; a double would cost several times as much. No time is negative. */
    private void millis(SerializedWord name, long nanos) throws IOException {
        if (nanos != ABSENT) {
            json.writeFieldName(name.text);
            int point = NumberOutput.outputLong(nanos / 1_000_000, digits, 0);
            // The 1 in front keeps the zeros after the point, which takes its place.
            int end = NumberOutput.outputInt(1_000_000 + (int) (nanos % 1_000_000), digits, point);
            digits[point] = '.';
            while (end > point && (digits[end - 1] == '0' || end - 1 == point)) {
                end--;
            }
            json.writeRawValue(digits, 0, end);
        }
    }
}
