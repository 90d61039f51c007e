package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.quic.DataLocation;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.TimerEvent;
import io.github.qlog4j.api.quic.TimerType;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Known values, written out by the drafts' text and not by the declarations. */
class SchemaMappingTest implements CheckedOutside {
    private static final byte[] V4 = {(byte) 192, 0, 2, 1};
    private static final byte[] V6 = HexFormat.of().parseHex("20010db8000000000001000000000001");

    /** An event, and its name and data in draft-13, draft-10 and 0.3. A missing text repeats the one before it. */
    private record Case(Consumer<Trace> log, List<String> expected) {
        Case(Consumer<Trace> log, String... expected) {
            this(log, List.of(expected));
        }

        String in(Schema schema) {
            int newestFirst =
                    List.of(Schema.DRAFT_13, Schema.DRAFT_10, Schema.V0_3).indexOf(schema);
            return expected.get(Math.min(newestFirst, expected.size() - 1));
        }
    }

    private static final List<Case> CASES = List.of(
            new Case(
                    trace -> trace.quic()
                            .connectionStarted()
                            .localAddress(V4, 443)
                            .remoteAddress(V6, 50_000)
                            .remoteConnectionId(new byte[] {10})
                            .log(),
                    "quic:connection_started {'local':{'ip_v4':'192.0.2.1','port_v4':443},"
                            + "'remote':{'ip_v6':'2001:db8::1:0:0:1','port_v6':50000,'connection_ids':['0a']}}",
                    "quic:connection_started {'local':{'ip_v4':'192.0.2.1','port_v4':443},"
                            + "'remote':{'ip_v6':'2001:db8::1:0:0:1','port_v6':50000,'connection_ids':['0a']}}",
                    "connectivity:connection_started {'ip_version':'v6','src_ip':'192.0.2.1','src_port':443,"
                            + "'dst_ip':'2001:db8::1:0:0:1','dst_port':50000,'dst_cid':'0a'}"),
            new Case(
                    trace -> trace.quic().connectionStarted().log(),
                    "quic:connection_started {'local':{},'remote':{}}",
                    "quic:connection_started {'local':{},'remote':{}}",
                    "connectivity:connection_started {'src_ip':'','dst_ip':''}"),
            new Case(
                    trace -> trace.quic()
                            .connectionClosed()
                            .initiator(Initiator.REMOTE)
                            .connectionError(0x128)
                            .applicationError(0x10c)
                            .log(),
                    "quic:connection_closed {'initiator':'remote','connection_error':'crypto_error_0x128',"
                            + "'application_error':'http_request_cancelled'}",
                    "quic:connection_closed {'owner':'remote','connection_code':'crypto_error_0x128',"
                            + "'application_code':'http_request_cancelled'}",
                    "connectivity:connection_closed {'owner':'remote','connection_code':'crypto_error_0x128',"
                            + "'application_code':'http_request_cancelled'}"),
            new Case(
                    trace -> trace.quic()
                            .connectionClosed()
                            .connectionError(0x0c)
                            .applicationError(42)
                            .log(),
                    "quic:connection_closed {'connection_error':'application_error','application_error':'unknown','error_code':42}",
                    "quic:connection_closed {'connection_code':'application_error','application_code':'unknown','code_bytes':42}",
                    "connectivity:connection_closed {'connection_code':'application_error','application_code':42}"),
            new Case(
                    trace -> trace.quic()
                            .packetLost((PacketType) null)
                            .connectionCloseFrame(0x0a)
                            .connectionCloseFrame(0x178)
                            .stopSendingFrame(4, 7)
                            .log(),
                    "quic:packet_lost {'frames':[{'frame_type':'connection_close','error_space':'transport','error':'protocol_violation'},"
                            + "{'frame_type':'connection_close','error_space':'transport','error':'crypto_error_0x178'},"
                            + "{'frame_type':'stop_sending','stream_id':4,'error':'unknown','error_code':7}]}",
                    "quic:packet_lost {'frames':[{'frame_type':'connection_close','error_space':'transport','error_code':'protocol_violation'},"
                            + "{'frame_type':'connection_close','error_space':'transport','error_code':'crypto_error_0x178'},"
                            + "{'frame_type':'stop_sending','stream_id':4,'error_code':'unknown','error_code_bytes':7}]}",
                    "recovery:packet_lost {'frames':[{'frame_type':'connection_close','error_space':'transport',"
                            + "'error_code':'protocol_violation','error_code_value':10},"
                            + "{'frame_type':'connection_close','error_space':'transport','error_code':376,'error_code_value':376},"
                            + "{'frame_type':'stop_sending','stream_id':4,'error_code':7}]}"),
            new Case(
                    trace -> trace.quic()
                            .framesProcessed()
                            .packetNumber(9)
                            .ackFrame()
                            .ackRange(7, 7)
                            .ackRange(1, 5)
                            .ackDelayNanos(25_000)
                            .cryptoFrame(0, 90)
                            .paddingFrame(3)
                            .log(),
                    "quic:frames_processed {'packet_numbers':[9],'frames':[{'frame_type':'ack','ack_delay':0.025,'acked_ranges':[[7],[1,5]]},"
                            + "{'frame_type':'crypto','offset':0,'raw':{'length':90,'payload_length':90}},{'frame_type':'padding','raw':{'payload_length':3}}]}",
                    "quic:frames_processed {'packet_numbers':[9],'frames':[{'frame_type':'ack','ack_delay':0.025,'acked_ranges':[[7],[1,5]]},"
                            + "{'frame_type':'crypto','offset':0,'length':90},{'frame_type':'padding','raw':{'payload_length':3}}]}",
                    "transport:frames_processed {'packet_number':9,'frames':[{'frame_type':'ack','ack_delay':0.025,'acked_ranges':[[7],[1,5]]},"
                            + "{'frame_type':'crypto','offset':0,'length':90,'payload_length':90},{'frame_type':'padding','payload_length':3}]}"),
            new Case(
                    trace -> trace.quic()
                            .packetSent(PacketType.RETRY)
                            .version(0x6b3343cf)
                            .token(new byte[] {-1})
                            .log(),
                    "quic:packet_sent {'header':{'packet_type':'retry','version':'6b3343cf','token':{'raw':{'data':'ff'}}}}",
                    "quic:packet_sent {'header':{'packet_type':'retry','version':'6b3343cf','token':{'raw':{'data':'ff'}}}}",
                    "transport:packet_sent {'header':{'packet_type':'retry','version':'6b3343cf'},'retry_token':{'raw':{'data':'ff'}}}"),
            new Case(
                    trace -> trace.quic()
                            .timerUpdated(TimerEvent.SET)
                            .timerType(TimerType.PTO)
                            .deltaNanos(333_000_001)
                            .log(),
                    "quic:timer_updated {'event_type':'set','timer_type':'pto','delta':333.000001}",
                    "quic:loss_timer_updated {'event_type':'set','timer_type':'pto','delta':333.000001}",
                    "recovery:loss_timer_updated {'event_type':'set','timer_type':'pto','delta':333.000001}"),
            new Case(
                    trace -> trace.quic()
                            .recoveryMetricsUpdated()
                            .latestRttNanos(1_500_000_000)
                            .ssthresh(-1)
                            .bytesInFlight(1L << 53)
                            .log(),
                    "quic:recovery_metrics_updated {'latest_rtt':1500,'ssthresh':'18446744073709551615','bytes_in_flight':'9007199254740992'}",
                    "quic:recovery_metrics_updated {'latest_rtt':1500,'ssthresh':'18446744073709551615','bytes_in_flight':'9007199254740992'}",
                    "recovery:metrics_updated {'latest_rtt':1500,'ssthresh':'18446744073709551615','bytes_in_flight':'9007199254740992'}"),
            new Case(
                    trace -> trace.quic()
                            .alpnInformation()
                            .clientAlpn("h3")
                            .chosenAlpn("h3")
                            .log(),
                    "quic:alpn_information {'client_alpns':[{'string_value':'h3'}],'chosen_alpn':{'string_value':'h3'}}",
                    "quic:alpn_information {'client_alpns':[{'string_value':'h3'}],'chosen_alpn':{'string_value':'h3'}}",
                    "transport:alpn_information {'client_alpns':['h3'],'chosen_alpn':'h3'}"),
            new Case(
                    trace -> trace.quic()
                            .streamDataMoved()
                            .rawLength(10)
                            .to(DataLocation.NETWORK)
                            .log(),
                    "quic:stream_data_moved {'raw':{'length':10},'to':'network'}",
                    "quic:stream_data_moved {'length':10,'to':'network'}",
                    "transport:data_moved {'length':10,'to':'network'}"),
            new Case(
                    trace -> trace.http3()
                            .frameParsed(3, Http3FrameType.SETTINGS)
                            .setting(6, 100)
                            .setting(0x40, 1)
                            .rawPayloadLength(5)
                            .log(),
                    "http3:frame_parsed {'stream_id':3,'frame':{'frame_type':'settings','raw':{'payload_length':5},'settings':["
                            + "{'name':'settings_max_field_section_size','value':100},{'name':'reserved','name_bytes':64,'value':1}]}}",
                    "http3:frame_parsed {'stream_id':3,'length':5,'frame':{'frame_type':'settings','settings':["
                            + "{'name':'settings_max_field_section_size','value':100},{'name':'reserved','name_bytes':64,'value':1}]}}",
                    "http:frame_parsed {'stream_id':3,'length':5,'frame':{'frame_type':'settings','settings':["
                            + "{'name':'settings_max_field_section_size','value':100},{'name':'0x40','value':1}]}}"));

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void meaningIsMappedAndPassesTheCheckerWithNoFlags(Schema schema) {
        Written written = Written.by(
                QlogWriter.builder().schema(schema).redaction(Redaction.NONE),
                directory,
                trace -> CASES.forEach(one -> one.log().accept(trace)));

        assertEquals(CASES.size(), written.data().size());
        for (int i = 0; i < CASES.size(); i++) {
            String[] expected = CASES.get(i).in(schema).split(" ", 2);
            assertEquals(expected[0], written.names().get(i));
            assertEquals(json(expected[1]), written.data().get(i));
        }
        keepForChecker(written.path());
    }

    @ParameterizedTest
    @EnumSource
    void whatASchemaLacksIsKeptUnderItsNewestName(Schema schema) {
        Written written = Written.by(QlogWriter.builder().schema(schema), directory, trace -> {
            trace.quic().tupleAssigned("wifi").tuple("cell").log();
            trace.quic().packetSent(PacketType.ONE_RTT).spinBit(true).log();
        });

        JsonObject assigned = written.file().events().get(0);
        assigned.remove("time");
        assertEquals(
                json(
                        schema == Schema.DRAFT_10
                                ? "{'name':'quic:path_assigned','data':{'path_id':'wifi'},'path':'cell'}"
                                : "{'name':'quic:tuple_assigned','data':{'tuple_id':'wifi'},'tuple':'cell'}"),
                assigned);
        assertEquals(
                json("{'header':{'packet_type':'1RTT','spin_bit':true}}"),
                written.data().get(1));
    }
}
