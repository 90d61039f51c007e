package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.json;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.testing.QlogFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other stacks' and older drafts' files. */
class ConvertTest {
    @TempDir
    Path directory;

    private String said = "";

    private QlogFile convert(String text, String schema, String redaction) {
        Path out = directory.resolve("out.sqlog");
        said = Run.piped(
                        Samples.bytes(Samples.quoted(text)),
                        "convert",
                        "-",
                        out,
                        "--schema",
                        schema,
                        "--redact",
                        redaction)
                .ok()
                .err();
        return QlogFile.read(out);
    }

    private static String header(String version) {
        return version.matches("draft-(09|1.)")
                ? Samples.HEADER_13.replace("quic-13", "quic" + version.substring(5))
                : HEADER_03.replace("0.3", version);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            draft-00 | TRANSPORT:PACKET_SENT | {'type':'1rtt','header':{'packet_number':'7','packet_size':50,'version':'0xFF00001D'},'frames':[{'frame_type':'STREAM','id':'4','offset':'0','length':'9'}]} \
                     | quic:packet_sent | {'header':{'packet_type':'1RTT','packet_number':7,'version':'ff00001d'},'raw':{'length':50},'frames':[{'frame_type':'stream','stream_id':4,'offset':0,'raw':{'length':9,'payload_length':9}}]}
            draft-01 | recovery:metric_update | {'cwnd':5,'ssthresh':18446744073709551615,'own':[null]} \
                     | quic:recovery_metrics_updated | {'congestion_window':5,'ssthresh':'18446744073709551615','own':[null]}
            draft-01 | connectivity:connection_id_update | {'dst_old':'AA','dst_new':'bb'} \
                     | quic:connection_id_updated | {'initiator':'remote','old':'aa','new':'bb'}
            draft-01 | transport:transport_parameters_update | {'owner':'local','parameters':[{'name':'idle_timeout','content':'30'}]} \
                     | quic:parameters_set | {'initiator':'local','max_idle_timeout':30}
            draft-01 | transport:datagram_sent | {'count':1,'byte_length':1280} | quic:udp_datagrams_sent | {'count':1,'raw':[{'length':1280}]}
            draft-01 | recovery:loss_alarm_triggered | {} | quic:timer_updated | {'event_type':'expired'}
            draft-01 | http:frame_created | {'stream_id':'0','byte_length':'3','frame':{'frame_type':'header','fields':[{'name':'a','content':'b'}]}} \
                     | http3:frame_created | {'stream_id':0,'frame':{'frame_type':'headers','headers':[{'name':'a','value':'b'}],'raw':{'payload_length':3}}}
            draft-02 | error:internal_error | {'code':3,'description':'x'} | loglevel:error | {'code':3,'message':'x'}
            draft-02 | transport:connection_started | {'ip_version':'ipv6','src_ip':'::1','dst_ip':'::2','dst_port':'443','src_cid':'0a'} \
                     | quic:connection_started | {'local':{'ip_v6':'::1','connection_ids':['0a']},'remote':{'ip_v6':'::2','port_v6':443}}
            draft-02 | recovery:marked_for_retransmit | {'frames':[{'frame_type':'connection_close','error_code':0},{'frame_type':'own','a':1}]} \
                     | quic:marked_for_retransmit | {'frames':[{'frame_type':'connection_close','error':'unknown','error_code':0},{'frame_type':'own','a':1}]}
            draft-02 | transport:parameters_set | {'max_udp_payload_size':null,'initial_max_data':'much'} | quic:parameters_set | {'custom/initial_max_data':'much'}
            0.3      | transport:parameters_set | {'stateless_reset_token':{'data':'000102030405060708090a0b0c0d0e0f'}} \
                     | quic:parameters_set | {'stateless_reset_token':'000102030405060708090a0b0c0d0e0f'}
            0.4      | connectivity:path_assigned | {'path_id':'p'} | quic:tuple_assigned | {'tuple_id':'p'}
            0.4      | quic:alpn_information | {'client_alpns':[{'string_value':'h3'},'hq']} | quic:alpn_information | {'client_alpns':[{'string_value':'h3'},{'string_value':'hq'}]}
            0.4      | h3:stream_type_set | {'stream_id':2,'stream_type':'control','owner':'local'} | http3:stream_type_set | {'stream_id':2,'stream_type':'control','initiator':'local'}
            draft-09 | quic:connection_started | {'src_ip':'10.0.0.1','dst_ip':'10.0.0.2'} | quic:connection_started | {'local':{'ip_v4':'10.0.0.1'},'remote':{'ip_v4':'10.0.0.2'}}
            draft-11 | quic:connection_closed | {'owner':'remote','application_code':'unknown','code_bytes':7} \
                     | quic:connection_closed | {'initiator':'remote','application_error':'unknown','error_code':7}
            draft-12 | quic:frames_processed | {'frames':[{'frame_type':'stream','stream_id':0,'raw':{'length':12,'payload_length':9}}]} \
                     | quic:frames_processed | {'frames':[{'frame_type':'stream','stream_id':0,'frame_length':12,'raw':{'length':9,'payload_length':9}}]}
            draft-12 | own:event | {'owner':{'a':1.50}} | own:event | {'owner':{'a':1.50}}
            """)
    void olderNamesAndSpellingsBecomeTheNewest(
            String version, String name, String data, String newName, String newData) {
        QlogFile file = convert(sequence(header(version), event(1, name, data)), "draft-13", "none");
        assertEquals(List.of(json(event(1, newName, newData))), file.events());
    }

    @Test
    void microsecondsBecomeMilliseconds() {
        QlogFile file = convert("""
                {'qlog_version':'draft-00','title':'t','own':1,'traces':[{'vantage_point':{'type':'SERVER'},
                 'configuration':{'time_units':'us','time_offset':'2000'},
                 'common_fields':{'reference_time':'1500000000000000','protocol_type':'QUIC_HTTP3'},
                 'event_fields':['relative_time','category','event','data'],
                 'events':[['1500','recovery','metrics_updated',{'min_rtt':21040}]]}]}""", "0.3", "none");
        assertEquals(json("""
                {'qlog_version':'0.3','qlog_format':'JSON-SEQ','title':'t','own':1,'trace':{'vantage_point':{'type':'server'},
                 'configuration':{'time_offset':2},
                 'common_fields':{'time_format':'relative','reference_time':1500000000000,'protocol_type':['QUIC','HTTP3']}}}"""), file.header());
        assertEquals(List.of(json(event(1.5, "recovery:metrics_updated", "{'min_rtt':21.04}"))), file.events());
    }

    @Test
    void xquicsMetricsAloneAreMicroseconds() {
        QlogFile file = convert(
                sequence(
                        header("0.4").replace("'trace'", "'title':'xquic qlog','trace'"),
                        event(1, "recovery:parameters_set", "{'initial_rtt':250}"),
                        event(2, "recovery:metrics_updated", "{'latest_rtt':1053,'pacing_rate':7}")),
                "0.3",
                "none");
        assertEquals(List.of(json("{'initial_rtt':250}")), file.data("parameters_set"));
        assertEquals(List.of(json("{'latest_rtt':1.053,'pacing_rate':7}")), file.data("metrics_updated"));
    }

    @Test
    void aMissingRequiredFieldIsReportedAndNotMadeUp() {
        String data =
                "{'header':{'packet_number':1},'frames':[{'frame_type':'padding'},{'frame_type':'new_connection_id'}]}";
        String key = event(2, "security:key_updated", "{'key_type':'client_1rtt_secret'}");
        for (String version : List.of("draft-02", "0.3")) {
            String packet = event(1, "transport:packet_sent", data);
            QlogFile file =
                    convert(sequence(header(version), packet, packet, key, "{'name':'a:b','data':{}}"), "0.3", "none");
            assertEquals(
                    List.of(json(packet), json(packet), json(key), json("{'name':'a:b','data':{}}")), file.events());
            for (String field :
                    List.of("data.frames[].payload_length", "data.frames[].connection_id", "data.new", "time")) {
                assertTrue(said.contains(": " + field + " is required"), field + " in " + said);
            }
            assertTrue(
                    said.contains(
                            "line 2, event 1 (transport:packet_sent): data.header.packet_type is required, and the input lacks it (and 1 more)"),
                    said);
        }
    }

    @Test
    void redactionReachesWhatOtherStacksKeepElsewhere() throws IOException {
        String text = sequence(
                header("draft-02").replace("'group_id':'abcd'", "'ODCID':'c1dc1dc1'"),
                event(
                        1,
                        "transport:packet_sent",
                        "{'packet_type':'initial','raw_decrypted':'5ec2e7','header':{'dcid':'C1DC1DC1','token':'5ec2e7'},"
                                + "'frames':[{'frame_type':'own','reset_token':'5ec2e7'},{'frame_type':'new_token','token':'5ec2e7 not hex'}]}"),
                event(2, "security:key_updated", "{'type':'client_1rtt_secret','new':['5ec2e7']}"),
                event(
                        3,
                        "own:request",
                        "{'addr_from':{'ip_v4':'192.0.2.1'},'headers':[{'name':'Cookie','value':'5ec2e7'}]}"));
        String secrets = convert(text, "draft-13", "secrets").toString();
        assertFalse(secrets.contains("5ec2e7") || said.contains("5ec2e7"), secrets);
        assertTrue(secrets.contains("192.0.2.1") && secrets.contains("c1dc1dc1"), secrets);
        QlogFile strict = convert(text, "draft-13", "strict");
        assertFalse(strict.toString().matches("(?is).*(5ec2e7|192\\.0\\.2|c1dc1dc1).*"), strict::toString);
        assertEquals(
                strict.trace().getAsJsonObject("common_fields").get("ODCID"),
                strict.data("packet_sent").get(0).getAsJsonObject("header").get("dcid"));
    }

    @ParameterizedTest
    @ValueSource(strings = {".qlog", ".qlog.gz", ".qlog.br", ".sqlog.zst", ".sqlog.gz"})
    void theExtensionPicksFormatAndCodec(String extension) throws IOException {
        Path out = directory.resolve("out" + extension);
        qlog("convert", Samples.write(directory.resolve("in"), sequence(HEADER_03, Samples.packets(3))), out)
                .ok();
        QlogFile file = QlogFile.read(out);
        assertEquals(
                extension.startsWith(".qlog") ? "JSON" : "JSON-SEQ",
                file.header().get("qlog_format").getAsString());
        assertEquals(Samples.packets(3).stream().map(Samples::json).toList(), file.events());
    }

    @Test
    void severalTracesInASequenceBecomeGroupsOnOneClock() {
        String trace = "{'vantage_point':{'type':'%s'},'common_fields':{'ODCID':'aa','reference_time':%d},'events':["
                + event(1, "a:b", "{}") + "]}";
        QlogFile file = convert(
                "{'qlog_version':'draft-02','traces':[" + trace.formatted("client", 1000)
                        + ",{'error_description':'gone'}," + trace.formatted("server", 1100) + "]}",
                "0.3",
                "none");
        assertEquals(
                json("{'time_format':'relative','reference_time':1000}"),
                file.trace().get("common_fields"));
        assertEquals(json("[{'error_description':'gone'}]"), file.header().get("trace_errors"));
        JsonObject second = file.events().get(1);
        assertEquals("aa", file.events().get(0).get("group_id").getAsString());
        assertEquals(
                json(
                        "{'time':101,'name':'a:b','data':{},'ODCID':'aa','group_id':'aa_server','trace':{'vantage_point':{'type':'server'}}}"),
                second);
    }
}
