package io.github.qlog4j.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.github.luben.zstd.Zstd;
import com.google.gson.JsonElement;
import io.github.qlog4j.testing.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Small qlogs. Their text has single quotes for double ones. */
final class Samples {
    static final String HEADER_03 = "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{"
            + "'vantage_point':{'type':'server'},'common_fields':{'group_id':'abcd'}}}";
    static final String HEADER_13 = "{'file_schema':'urn:ietf:params:qlog:file:sequential',"
            + "'serialization_format':'application/qlog+json-seq',"
            + "'trace':{'event_schemas':['urn:ietf:params:qlog:events:quic-13']}}";

    private Samples() {}

    static String quoted(String text) {
        return text.replace('\'', '"');
    }

    static JsonElement json(String text) {
        return StrictJson.parse(quoted(text));
    }

    static String event(Object time, String name, String data) {
        return "{'time':" + time + ",'name':'" + name + "','data':" + data + "}";
    }

    /** Packets whose number and time are 0, 1, 2 and so on. */
    static List<String> packets(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> event(
                        i,
                        "transport:packet_sent",
                        "{'header':{'packet_type':'1RTT','packet_number':" + i + "},'frames':[{'frame_type':'ping'}]}"))
                .toList();
    }

    static String sequence(String header, List<String> events) {
        return quoted("\u001e" + header + "\n"
                + events.stream().map(event -> "\u001e" + event + "\n").collect(Collectors.joining()));
    }

    static String sequence(String header, String... events) {
        return sequence(header, Arrays.asList(events));
    }

    @SafeVarargs
    static String contained(List<String>... traces) {
        StringBuilder text = new StringBuilder("{'qlog_version':'0.3','traces':[");
        for (int i = 0; i < traces.length; i++) {
            text.append(i == 0 ? "" : ",")
                    .append("{'common_fields':{'group_id':'abcd'},'events':[")
                    .append(String.join(",", traces[i]))
                    .append("]}");
        }
        return quoted(text + "]}");
    }

    static Path write(Path file, String text) throws IOException {
        return Files.writeString(file, text);
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    static byte[] zstd(byte[] plain) {
        return Zstd.compress(plain);
    }

    static byte[] brotli(byte[] plain, int quality, int window) throws IOException {
        Brotli4jLoader.ensureAvailability();
        return Encoder.compress(
                plain, new Encoder.Parameters().setQuality(quality).setWindow(window));
    }

    static byte[] cbor(String json) throws IOException {
        ByteArrayOutputStream cbor = new ByteArrayOutputStream();
        try (JsonParser in = new JsonFactory().createParser(json.replace("\u001e", ""));
                JsonGenerator out = new CBORFactory().createGenerator(cbor)) {
            while (in.nextToken() != null) {
                out.copyCurrentEvent(in);
            }
        }
        return cbor.toByteArray();
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
