package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up traces in the form that each stack's source writes. No stack was run for them. */
class StackSpellingsTest {
    private static final String SEQUENTIAL = "'file_schema':'urn:ietf:params:qlog:file:sequential',"
            + "'serialization_format':'application/qlog+json-seq',";

    @TempDir
    Path directory;

    /** The figures are those of {@code stats}. Its conversion to draft-13 has each part, and none that has a minus. */
    private record Case(String stack, String text, String figures, List<String> converted) {
        @Override
        public String toString() {
            return stack;
        }
    }

    private static String rows(String file, String trace, String... rows) {
        return Samples.quoted("{" + file + ",'traces':[{" + trace + ",'events':[" + String.join(",\n", rows) + "]}]}");
    }

    static Stream<Case> stacks() {
        String columns = "'event_fields':['relative_time','category','event','data']";
        String inMicros = columns + ",'configuration':{'time_units':'us'}";
        String neqo = "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{'vantage_point':{'name':'neqo-Server',"
                + "'type':'server'},'common_fields':{'time_format':'relative','reference_time':TIME}}}";
        String quinnEvents = Samples.quoted(Stream.of(
                        event(1, "SENT", "{'header':{'packet_type':'initial','packet_number':0,'length':1200}}"),
                        event(
                                1,
                                "METRICS",
                                "{'min_rtt':GUESS,'smoothed_rtt':GUESS,'latest_rtt':GUESS,'ssthresh':18446744073709551615}"),
                        event(30, "METRICS", "{'min_rtt':SAMPLE,'smoothed_rtt':SAMPLE,'latest_rtt':SAMPLE}"))
                .map(event -> "\u001e" + event + "\n")
                .collect(Collectors.joining()));
        return Stream.of(
                new Case(
                        "mvfst",
                        rows(
                                "'file_schema':'urn:ietf:params:qlog:file:contained','title':'mvfst qlog'",
                                "'common_fields':{'odcid':'0c0d','reference_time':{'clock_type':'monotonic','epoch':'unknown'}}",
                                event(
                                        7000,
                                        "quic:recovery_metrics_updated",
                                        "{'min_rtt':9223372036854776,'smoothed_rtt':0,'latest_rtt':0,'congestion_window':12320}"),
                                event(
                                        7001,
                                        "quic:packet_sent",
                                        "{'header':{'packet_type':'1RTT','packet_number':4},'raw':{'length':900},"
                                                + "'frames':[{'frame_type':'stream','stream_id':'0','offset':0,'raw':{'length':850}}]}"),
                                event(
                                        7002,
                                        "quic:packet_received",
                                        "{'header':{'packet_type':'1RTT','packet_number':1},'raw':{'length':40},"
                                                + "'frames':[{'frame_type':'ack_ecn','acked_ranges':[[4,4]]}]}"),
                                event(
                                        7003,
                                        "quic:packet_lost",
                                        "{'largest_lost_packet_num':3,'lost_bytes':3600,'lost_packets':3}"),
                                event(7004, "quic:loss_timer_updated", "{'type':'pto alarm','outstanding_packets':9}")),
                        "{'connection':'0c0d','packets_lost':3,'bytes_sent':900,'min_rtt_ms':null,'smoothed_rtt_ms':null}",
                        List.of("'frame_type':'ack'", "'congestion_window':12320", "-min_rtt")),
                new Case(
                        "mvfst in early 2026",
                        rows(
                                "'file_schema':'urn:ietf:params:qlog:file:contained','title':'mvfst qlog'",
                                "'common_fields':{'protocol_type':'QUIC_HTTP3'}",
                                event(
                                        1,
                                        "quic:packet_received",
                                        "{'header':{'packet_type':'1RTT'},'frames':[{'frame_type':'ack','ack_delay':2500}]}")),
                        "{'packets_received':1}",
                        List.of("'ack_delay':2.5")),
                new Case(
                        "mvfst's draft-00",
                        rows(
                                "'qlog_version':'draft-00','title':'mvfst qlog'",
                                inMicros + ",'common_fields':{'reference_time':'0'}",
                                "['9000000','transport','packet_sent',{'packet_type':'1RTT','header':{'packet_number':1,'packet_size':700},"
                                        + "'frames':[{'frame_type':'crypto_frame','offset':0,'len':33},{'frame_type':'max_data','maximum_data':99}]}]",
                                "['9004000','recovery','metric_update',{'latest_rtt':4100,'min_rtt':3900,'smoothed_rtt':4000}]",
                                "['9005000','LOSS','PACKETS_LOST',{'largest_lost_packet_num':1,'lost_bytes':1400,'lost_packets':2}]",
                                "['9005000','loss','loss_alarm',{'type':'pto alarm'}]",
                                "['9005000','loss','packet_drop',{'packet_size':20}]",
                                "['9006000','metric_update','congestion_metric_update',{'current_cwnd':6160,'bytes_in_flight':0}]"),
                        "{'duration_ms':6,'packets_lost':2,'bytes_sent':700,'min_rtt_ms':3.9,'max_rtt_ms':4.1}",
                        List.of(
                                "'congestion_window':6160",
                                "'maximum':99",
                                "'frame_type':'crypto'",
                                "'length':33",
                                "-wall_clock_time")),
                new Case(
                        "OpenSSL",
                        sequence(
                                "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{'common_fields':{'time_format':'delta'},"
                                        + "'vantage_point':{'type':'client','name':'OpenSSL/3.6.1 (linux)'}}}",
                                event(
                                        1790000000000L,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'1RTT','packet_number':0},'frames':["
                                                + "{'frame_type':'stream','stream_id':4,'offset':0,'payload_length':640,'explicit_length':true,'length':5},"
                                                + "{'frame_type':'stream','stream_id':8,'offset':0,'payload_length':0,'explicit_length':false,'length':2}]}")),
                        "{'packets_sent':1,'bytes_sent':null}",
                        List.of(
                                "'payload_length':640",
                                "'length':640",
                                "-custom/",
                                "-'length':5",
                                "-'length':2",
                                "-'payload_length':0")),
                new Case(
                        "quinn 0.11",
                        sequence(
                                        "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{'vantage_point':{'type':'unknown'}}}")
                                + quinnEvents
                                        .replace("SENT", "transport:packet_sent")
                                        .replace("METRICS", "recovery:metrics_updated")
                                        .replace("GUESS", "0.333")
                                        .replace("SAMPLE", "0.029"),
                        "{'bytes_sent':1200,'min_rtt_ms':29,'max_rtt_ms':29}",
                        List.of("'raw':{'length':1200}", "-ssthresh")),
                new Case(
                        "quinn after May 2026",
                        sequence("{" + SEQUENTIAL + "'trace':{'vantage_point':{'type':'unknown'},'event_schemas':[]}}")
                                + quinnEvents
                                        .replace("SENT", "quic:packet_sent")
                                        .replace("METRICS", "quic:recovery_metrics_updated")
                                        .replace("GUESS", "333.0")
                                        .replace("SAMPLE", "0.4"),
                        "{'bytes_sent':1200,'min_rtt_ms':0.4,'max_rtt_ms':0.4}",
                        List.of()),
                new Case(
                        "another stack with quinn's header",
                        sequence(
                                "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{'vantage_point':{'type':'unknown'}}}",
                                event(
                                        1,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'initial','length':90},'raw':{'length':120}}"),
                                event(2, "recovery:metrics_updated", "{'min_rtt':0.4}")),
                        "{'bytes_sent':120,'min_rtt_ms':0.4}",
                        List.of()),
                new Case(
                        "neqo",
                        sequence(
                                neqo.replace("TIME", "1790000000000.5"),
                                event(
                                        1,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'initial','packet_number':0},'raw':{'length':150},"
                                                + "'frames':[{'frame_type':'ack','ack_delay':0.25},{'frame_type':'crypto','offset':0,'length':90}]}"),
                                event(
                                        1,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'handshake','packet_number':0},'raw':{'length':1200},"
                                                + "'frames':[{'frame_type':'crypto','offset':0,'length':1000}]}"),
                                event(2, "recovery:metrics_updated", "{'pacing_rate':125000}"),
                                event(
                                        3,
                                        "recovery:packet_lost",
                                        "{'header':{'packet_type':'handshake','packet_number':0},'trigger':'pto_expired'}"),
                                event(
                                        4,
                                        "recovery:packet_lost",
                                        "{'header':{'packet_type':'handshake','packet_number':0},'trigger':'time_threshold'}")),
                        "{'bytes_sent':1200,'packets_lost':1}",
                        List.of("'pacing_rate':1000000", "'ack_delay':2", "'raw':{'length':1050}")),
                new Case(
                        "neqo in early 2024",
                        sequence(
                                neqo.replace("TIME", "1704067200.5"),
                                event(
                                        1,
                                        "transport:packet_received",
                                        "{'header':{'packet_type':'initial'},'raw':{'payload_length':1252}}"),
                                event(
                                        2,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'initial'},'raw':{'length':150}}"),
                                event(
                                        2,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'handshake'},'raw':{'length':1050},"
                                                + "'frames':[{'frame_type':'crypto','offset':0,'length':1000}]}")),
                        "{'bytes_received':1252,'bytes_sent':1200}",
                        List.of("2024-01-01T00:00:00.500Z")),
                new Case(
                        "neqo in 2020",
                        rows(
                                "'qlog_version':'draft-02-wip'",
                                inMicros + ",'vantage_point':{'name':'neqo-Client','type':'client'},"
                                        + "'common_fields':{'reference_time':'2020-11-05T08:00:00.25+00:00'}",
                                "['1000','transport','packet_sent',{'packet_type':'1RTT','header':{'packet_number':'0','packet_size':80}}]",
                                "['46000','recovery','metrics_updated',{'min_rtt':44,'smoothed_rtt':45,'latest_rtt':46}]"),
                        "{'duration_ms':45,'bytes_sent':80,'min_rtt_ms':44,'smoothed_rtt_ms':45}",
                        List.of("2020-11-05T08:00:00.250Z")),
                new Case(
                        "quic-go",
                        sequence(
                                "{" + SEQUENTIAL
                                        + "'trace':{'event_schemas':['urn:ietf:params:qlog:events:quic-12']},'qlog_version':'0.3'}",
                                event(
                                        1,
                                        "transport:packet_sent",
                                        "{'header':{'packet_type':'1RTT','packet_number':0},'raw':{'length':44},"
                                                + "'frames':[{'frame_type':'connection_close','error_space':'application','error_code':'internal_error','raw_error_code':1}]}"),
                                event(2, "recovery:mtu_updated", "{'mtu':1366,'done':true}"),
                                event(3, "recovery:spurious_loss", "{'packet_number':0}"),
                                event(
                                        4,
                                        "http3:frame_parsed",
                                        "{'stream_id':0,'frame':{'frame_type':'headers','header_fields':[{'name':':status','value':'204'}]}}")),
                        "{'packets_lost':0,'close_reason':'application code 1'}",
                        List.of("'new':1366", "'headers':[{")),
                new Case(
                        "picoquic",
                        rows(
                                "'qlog_version':'draft-00','title':'picoquic'",
                                inMicros.replace("'category'", "'path_id','category'")
                                        + ",'title':'picoquic','common_fields':{'reference_time':'5400000000'}",
                                "[0,0,'transport','packet_sent',{'packet_type':'1RTT','header':{'packet_size':1424,'packet_number':0}}]",
                                "[9,0,'transport','packet_received',{'packet_type':'1RTT','header':{'packet_size':50,'packet_number':0},"
                                        + "'frames':[{'frame_type':'ack','ack_delay':500,'acked_ranges':[[0,0]]}]}]",
                                "[9,0,'recovery','metrics_updated',{'cwnd':15360,'min_rtt':8000,'smoothed_rtt':9000}]",
                                "[9,1,'recovery','metrics_updated',{'min_rtt':70000,'smoothed_rtt':75000}]"),
                        "{'bytes_sent':1440,'bytes_received':50,'min_rtt_ms':8,'smoothed_rtt_ms':9}",
                        List.of("'ack_delay':4", "'congestion_window':15360", "-wall_clock_time")),
                new Case(
                        "msquic",
                        rows(
                                "'qlog_version':'draft-00','configuration':{'time_units':'ms'}",
                                "'vantage_point':{'type':'CLIENT'},'event_fields':['relative_time','CATEGORY','EVENT_TYPE','DATA']",
                                "[0,'RECOVERY','METRIC_UPDATE',{'ssthresh':'4294967295'}]",
                                "[0,'RECOVERY','METRIC_UPDATE',{'cwnd':12200,'smoothed_rtt':0}]",
                                "[1,'TRANSPORT','PACKET_SENT',{'type':'1RTT','header':{'packet_number':'5','packet_size':1220}}]",
                                "[2,'TRANSPORT','PACKET_RECEIVED',{'type':'1RTT','header':{'packet_number':'0','packet_size':30}}]",
                                "[3,'RECOVERY','PACKET_LOST',{'type':'1RTT','packet_number':'5'}]",
                                "[9,'RECOVERY','PACKET_LOST',{'type':'1RTT','packet_number':'5'}]"),
                        "{'bytes_sent':1220,'bytes_received':46,'packets_lost':1,'smoothed_rtt_ms':null}",
                        List.of("'congestion_window':12200", "-ssthresh")),
                new Case(
                        "lsquic's log",
                        Samples.quoted("""
                                09:00:00.001 [NOTICE] starting
                                09:00:00.002 [DEBUG] [QUIC:0A1B] qlog: [7000000,'CONNECTIVITY','NEW_CONNECTION','LINE',{'dstip':'192.0.2.7'}]
                                09:00:00.003 [DEBUG] [QUIC:0A1B] conn: ticking
                                09:00:00.014 [DEBUG] [QUIC:0A1B] qlog: [7012000,'TRANSPORT','PACKET_RX','LINE',{'header':{'type':'SHORT','payload_length':'84'}}]
                                """),
                        "{'connection':'0a1b','duration_ms':12,'bytes_received':100,'packets_sent':null,'packets_lost':null}",
                        List.of("'packet_type':'1RTT'", "'ip_v4':'192.0.2.7'")),
                new Case(
                        "lsquic's script",
                        Samples.quoted(
                                "{'qlog_version':'0.1','connections':[{'vantagepoint':'NETWORK','connectionid':'0A1B',"
                                        + "'fields':['time','category','type','trigger','data'],'events':["
                                        + "[0,'RECOVERY','RTT_UPDATE','PACKET_RX',{'zero_rtt':'successful'}],"
                                        + "[2500,'TRANSPORT','PACKET_RX','LINE',{'header':{'type':'Initial','payload_length':'1184'}}]]}]}"),
                        "{'connection':'0a1b','duration_ms':2.5,'bytes_received':1200,'min_rtt_ms':null}",
                        List.of("'packet_type':'initial'")),
                new Case(
                        "Go's x/net",
                        sequence(
                                "{'qlog_version':'0.3','qlog_format':'JSON-SEQ','trace':{'vantage_point':{'name':'go quic','type':'client'}}}",
                                event(
                                        1,
                                        "recovery:metrics_updated",
                                        "{'min_rtt':-0.000001,'smoothed_rtt':333.0,'latest_rtt':0.0,'bytes_in_flight':9}")),
                        "{'min_rtt_ms':null,'smoothed_rtt_ms':null,'max_rtt_ms':null}",
                        List.of("'bytes_in_flight':9")),
                new Case(
                        "ngtcp2 with quic-14",
                        sequence(
                                "{" + SEQUENTIAL + "'trace':{'event_schemas':['urn:ietf:params:qlog:events:quic-14'],"
                                        + "'vantage_point':{'name':'ngtcp2','type':'server'}}}",
                                event(1, "quic:recovery_metrics_updated", "{'smoothed_rtt':333,'latest_rtt':0}"),
                                event(
                                        2,
                                        "quic:packet_sent",
                                        "{'header':{'packet_type':'1RTT','packet_number':0},'raw':{'length':70},"
                                                + "'datagram_payload_checksum':77,'frames':[{'frame_type':'stream','stream_id':0,'offset':0,'raw':{'length':40}}]}"),
                                event(3, "quic:packet_lost", "{'header':{'packet_type':'1RTT','packet_number':0}}")),
                        "{'bytes_sent':70,'packets_lost':1,'smoothed_rtt_ms':null}",
                        List.of("'datagram_payload_checksum':77", "'raw':{'length':40")));
    }

    private static void assertFigures(Case expected, Path file) {
        JsonObject row = qlog("stats", "--json", file).ok().rows().get(0);
        JsonObject figures = Samples.json(expected.figures).getAsJsonObject();
        row.keySet().retainAll(figures.keySet());
        assertEquals(figures, row, file.toString());
    }

    /** A second conversion must not correct anything again. */
    @ParameterizedTest
    @MethodSource("stacks")
    void statsReportAndConvertGiveTheSameRightFigures(Case sample) throws IOException {
        Path input = Samples.write(directory.resolve("in.log"), sample.text);
        Path page = directory.resolve("page.html");

        assertFigures(sample, input);
        assertFalse(qlog("stats", input).err().contains("not understood"));
        qlog("report", input, "-o", page).ok();
        JsonObject summary = ReportTest.data(page)
                .getAsJsonArray("connections")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("summary");
        Samples.json(sample.figures)
                .getAsJsonObject()
                .asMap()
                .forEach((name, value) -> assertEquals(value, summary.get(name), name));
        for (String schema : List.of("0.3", "draft-10", "draft-13")) {
            Path once = directory.resolve(schema + ".qlog");
            Path twice = directory.resolve(schema + ".sqlog");
            qlog("convert", input, "-o", once, "--schema", schema).ok();
            qlog("convert", once, "-o", twice, "--schema", "draft-13").ok();
            assertFigures(sample, once);
            assertFigures(sample, twice);
            String converted = Files.readString(twice);
            for (String part : sample.converted) {
                assertEquals(
                        !part.startsWith("-"),
                        converted.contains(Samples.quoted(part.replaceFirst("^-", ""))),
                        part + " through " + schema + " in " + converted);
            }
        }
    }

    private JsonObject reportOf(String stack) throws IOException {
        Path page = directory.resolve("page.html");
        String text = stacks().filter(sample -> sample.stack.equals(stack))
                .findFirst()
                .orElseThrow()
                .text;
        Run.piped(Samples.bytes(text), "report", "-", "-o", page).ok();
        return ReportTest.data(page).getAsJsonArray("connections").get(0).getAsJsonObject();
    }

    @Test
    void theChartsHaveTheCorrectedValues() throws IOException {
        assertEquals(
                Samples.json("[['stream 4 sent',[[0],[640]]]]"),
                reportOf("OpenSSL").get("streams"));
        assertEquals(
                Samples.json("[[1],[1000000]]"),
                reportOf("neqo").getAsJsonObject("metrics").get("pacing_rate"));
        assertEquals(
                Samples.json("[[6],[6160]]"),
                reportOf("mvfst's draft-00").getAsJsonObject("metrics").get("congestion_window"));
        JsonObject paths = reportOf("picoquic").getAsJsonObject("metrics");
        assertEquals(Samples.json("[[0.009],[8]]"), paths.get("min_rtt 0"));
        assertEquals(Samples.json("[[0.009],[70]]"), paths.get("min_rtt 1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"quic-go", "ngtcp2 with quic-14"})
    void theNearestSchemaIsTheNewest(String stack) throws IOException {
        Path out = directory.resolve("out.sqlog");
        String text = stacks().filter(sample -> sample.stack.equals(stack))
                .findFirst()
                .orElseThrow()
                .text;

        Run.piped(Samples.bytes(text), "convert", "-", out).ok();

        assertTrue(Files.readString(out).contains("events:quic-13"));
    }
}
