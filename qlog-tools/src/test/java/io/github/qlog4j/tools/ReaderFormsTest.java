package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.bytes;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.quoted;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The same events, saved in every way that files come. */
class ReaderFormsTest {
    private static final List<String> EVENTS = Stream.concat(
                    Samples.packets(200).stream(),
                    Stream.of(event(200, "app:note", "{'text':'é \\\" 😀 ]}','none':null}")))
            .toList();
    private static final String SEQUENCE = sequence(HEADER_03, EVENTS);
    private static final String CONTAINED = Samples.contained(EVENTS);

    @TestFactory
    Stream<DynamicTest> everyFormGivesTheSameEvents() throws IOException {
        String lines = SEQUENCE.replace("\u001e", "");
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("JSON-SEQ", SEQUENCE);
        texts.put("NDJSON", lines);
        texts.put("JSON", CONTAINED);
        texts.put("one array", "[" + lines.strip().replace("\n", ",\n") + "]");
        texts.put("CRLF", SEQUENCE.replace("\n", "\r\n"));
        texts.put("CR", lines.replace("\n", "\r"));
        texts.put("empty lines", "\n\n" + SEQUENCE.replace("\n", "\n\u001e\n \n"));
        texts.put("comment", "// exported today\n" + CONTAINED);
        texts.put(
                "pretty",
                new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .create()
                        .toJson(JsonParser.parseString(CONTAINED)));
        texts.put("trailing commas", CONTAINED.replace("}]}}", "},],},}").replaceAll("]}]}$", ",],},],}"));
        texts.put("empty rows", CONTAINED.replace("}},{", "}},[],{},null,{"));
        texts.put("upper case", SEQUENCE.replace("transport:packet_sent", "TRANSPORT:PACKET_SENT"));
        texts.put("times as strings", SEQUENCE.replaceAll("\"time\":(\\d+)", "\"time\":\"$1\""));
        texts.put("category and type", SEQUENCE.replaceAll("\"name\":\"(\\w+):", "\"category\":\"$1\",\"type\":\""));
        texts.put(
                "events in the header",
                quoted(HEADER_03.replace("}}}", "},'events':[" + String.join(",", EVENTS) + "]}}")));
        Map<String, byte[]> forms = new LinkedHashMap<>();
        texts.forEach((name, text) -> forms.put(name, bytes(text)));
        for (String text : List.of(SEQUENCE, CONTAINED)) {
            String kind = text.equals(SEQUENCE) ? "sequence, " : "contained, ";
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                forms.put(kind + charset, text.getBytes(Charset.forName(charset)));
                forms.put(kind + charset + " with a mark", ("\ufeff" + text).getBytes(Charset.forName(charset)));
            }
            byte[] plain = bytes(text);
            byte[] front = Arrays.copyOf(plain, 1001);
            byte[] back = Arrays.copyOfRange(plain, 1001, plain.length);
            forms.put(kind + "gzip members", Samples.join(Samples.gzip(front), Samples.gzip(back)));
            forms.put(kind + "zstd frames", Samples.join(Samples.zstd(front), Samples.zstd(back)));
            forms.put(kind + "packed twice", Samples.gzip(Samples.zstd(plain)));
            forms.put(kind + "CBOR", Samples.cbor(text));
            forms.put(kind + "CBOR in brotli", Samples.brotli(Samples.cbor(text), 4, 22));
            for (int window = 10; window <= 24; window++) {
                forms.put(kind + "brotli window " + window, Samples.brotli(plain, window % 8, window));
            }
        }
        List<Object> expected = Read.of(SEQUENCE).content();
        assertEquals(201, expected.size());
        return forms.entrySet().stream()
                .map(form -> DynamicTest.dynamicTest(form.getKey(), () -> {
                    for (Read read : List.of(Read.of(form.getValue()), Read.of(trickle(form.getValue())))) {
                        assertEquals(List.of(), read.warnings());
                        assertEquals(expected, read.content());
                        assertEquals("0.3", read.traces().get(0).version());
                    }
                }));
    }

    /** A pipe, which gives little at a time and never says that more is there. */
    private static ByteArrayInputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 37));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    @Test
    void fieldsAfterTheEventsGiveThemTheirMeaning() throws IOException {
        Read read = Read.of(quoted("""
                {'traces':[
                  {'events':[['1500','TRANSPORT','PACKET_SENT','line',{'a':1}],[],[250,'x','Y','line',{}]],
                   'event_fields':['delta_time','CATEGORY','EVENT_TYPE','TRIGGER','DATA'],
                   'configuration':{'time_units':'us'},'common_fields':{'ODCID':'aa'}},
                  {'error_description':'gone'},
                  {'events':[['b','a',7,{}]],'event_fields':['event','category','relative_time','data']}],
                 'qlog_version':'draft-01'}"""));
        assertEquals(List.of(), read.warnings());
        assertEquals(
                List.of(
                        List.of(1.5, "transport:packet_sent", "aa", Map.of("a", 1L)),
                        List.of(1.75, "x:y", "aa", Map.of()),
                        List.of(7.0, "a:b", "", Map.of())),
                read.content());
        assertEquals("line", read.events().get(0).fields().get("trigger"));
        assertEquals("draft-01", read.traces().get(0).version());
        assertTrue(read.traces().get(1).isError());
    }

    @Test
    void numbersAndUnknownFieldsAreKeptExactly() throws IOException {
        QlogEvent event = Read.of(
                        sequence(
                                HEADER_03,
                                "{'data':{'max':18446744073709551615,'huge':1e999999999},'x':[1],'name':'My:Own','time':1797727478055.201234}"))
                .events()
                .get(0);
        assertEquals(new BigInteger("18446744073709551615"), event.data().get("max"));
        assertEquals(new BigDecimal("1e999999999"), event.data().get("huge"));
        assertEquals(new BigDecimal("1797727478055.201234"), event.time());
        assertEquals(List.of(1L), event.fields().get("x"));
        assertEquals("My:Own", event.name());
        assertEquals(2, event.line());
    }

    @Test
    void deltasAreAddedUp() throws IOException {
        for (String format : List.of("delta", "relative_to_previous_event")) {
            String header = HEADER_03.replace("'group_id'", "'time_format':'" + format + "','group_id'");
            assertEquals(
                    List.of(0.0, 1.0, 3.0, 6.0),
                    Read.of(sequence(header, Samples.packets(4))).times());
        }
    }

    @Test
    void cborByteStringsBecomeHex() throws IOException {
        // {"time":1,"name":"a:b","data":{"id":h'0a0b'}}
        byte[] event = HexFormat.of().parseHex("a36474696d6501646e616d6563613a626464617461a1626964420a0b");
        Read read = Read.of(Samples.join(Samples.cbor(quoted(HEADER_03)), event));
        assertEquals(Map.of("id", "0a0b"), read.events().get(0).data());
    }

    @Test
    void theVersionOfANewHeaderIsThatOfItsEvents() throws IOException {
        for (String draft : List.of("09", "10", "11", "12", "13")) {
            Read read = Read.of(sequence(Samples.HEADER_13.replace("quic-13", "quic-" + draft)));
            assertEquals("draft-" + draft, read.traces().get(0).version());
        }
    }

    @Test
    void joinedFilesAreSeveralTracesAndUnreadEventsAreSkipped() throws IOException {
        for (String text : List.of(SEQUENCE + SEQUENCE, Samples.contained(EVENTS, EVENTS))) {
            List<QlogWarning> warnings = new ArrayList<>();
            try (QlogReader reader = QlogReader.open(new ByteArrayInputStream(bytes(text)), "two", warnings::add)) {
                assertThrows(IllegalStateException.class, reader::nextEvent);
                for (int trace = 0; trace < 2; trace++) {
                    reader.nextTrace();
                    assertEquals(BigDecimal.ZERO, reader.nextEvent().time());
                }
                assertNull(reader.nextTrace());
            }
            assertEquals(List.of(), warnings);
        }
    }
}
