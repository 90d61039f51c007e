package io.github.qlog4j.bench.contender;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.qlog4j.bench.script.Frame;
import io.github.qlog4j.bench.script.Frame.AckFrame;
import io.github.qlog4j.bench.script.Frame.OtherFrame;
import io.github.qlog4j.bench.script.Frame.Range;
import io.github.qlog4j.bench.script.Frame.StreamFrame;
import io.github.qlog4j.bench.script.Occurrence;
import io.github.qlog4j.bench.script.Occurrence.Metrics;
import io.github.qlog4j.bench.script.Occurrence.Moved;
import io.github.qlog4j.bench.script.Occurrence.Other;
import io.github.qlog4j.bench.script.Occurrence.PacketEvent;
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
        millis(Word.TIME, nanos);
        json.writeFieldName(Word.NAME.text);
        if (event instanceof Metrics metrics) {
            writeMetrics(metrics);
        } else if (event instanceof PacketEvent packet) {
            writePacket(packet);
        } else if (event instanceof Moved moved) {
            writeMoved(moved);
        } else {
            json.writeString(((Other) event).name());
            json.writeFieldName(Word.DATA.text);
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
        json.writeString(Word.METRICS_UPDATED);
        open(Word.DATA);
        millis(Word.MIN_RTT, metrics.minRttNanos());
        millis(Word.SMOOTHED_RTT, metrics.smoothedRttNanos());
        millis(Word.LATEST_RTT, metrics.latestRttNanos());
        millis(Word.RTT_VARIANCE, metrics.rttVarianceNanos());
        number(Word.PTO_COUNT, metrics.ptoCount());
        number(Word.CONGESTION_WINDOW, metrics.congestionWindow());
        number(Word.BYTES_IN_FLIGHT, metrics.bytesInFlight());
        number(Word.SSTHRESH, metrics.ssthresh());
        json.writeEndObject();
    }

    private void writeMoved(Moved moved) throws IOException {
        json.writeString(Word.DATA_MOVED);
        open(Word.DATA);
        number(Word.STREAM_ID, moved.streamId());
        number(Word.OFFSET, moved.offset());
        number(Word.LENGTH, moved.length());
        word(Word.FROM, moved.from().word());
        word(Word.TO, moved.to().word());
        json.writeEndObject();
    }

    private void writePacket(PacketEvent packet) throws IOException {
        json.writeString(Word.of(packet.fate()));
        open(Word.DATA);
        open(Word.HEADER);
        word(Word.PACKET_TYPE, Word.of(packet.type()));
        number(Word.PACKET_NUMBER, packet.number());
        json.writeEndObject();
        if (!packet.frames().isEmpty()) {
            json.writeFieldName(Word.FRAMES.text);
            json.writeStartArray();
            for (int i = 0; i < packet.frames().size(); i++) {
                writeFrame(packet.frames().get(i));
            }
            json.writeEndArray();
        }
        if (packet.length() != ABSENT || packet.payloadLength() != ABSENT) {
            open(Word.RAW);
            number(Word.LENGTH, packet.length());
            number(Word.PAYLOAD_LENGTH, packet.payloadLength());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void writeFrame(Frame frame) throws IOException {
        if (frame instanceof StreamFrame stream) {
            json.writeStartObject();
            word(Word.FRAME_TYPE, Word.STREAM.text);
            number(Word.STREAM_ID, stream.streamId());
            number(Word.OFFSET, stream.offset());
            number(Word.LENGTH, stream.length());
            json.writeFieldName(Word.FIN.text);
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
        word(Word.FRAME_TYPE, Word.ACK.text);
        millis(Word.ACK_DELAY, ack.delayNanos());
        json.writeFieldName(Word.ACKED_RANGES.text);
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

    private void open(Word name) throws IOException {
        json.writeFieldName(name.text);
        json.writeStartObject();
    }

    private void word(Word name, SerializableString value) throws IOException {
        json.writeFieldName(name.text);
        json.writeString(value);
    }

    private void number(Word name, long value) throws IOException {
        if (value != ABSENT) {
            json.writeFieldName(name.text);
            json.writeNumber(value);
        }
    }

    /** From whole numbers, as qlog4j does it; a double would cost several times as much. No time is negative. */
    private void millis(Word name, long nanos) throws IOException {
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
