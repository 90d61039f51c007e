package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.HEADER_13;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidateTest {
    private static Run validate(String text) {
        return Run.piped(Samples.bytes(text), "validate", "-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            error | quic:packet_sent | {} | data.header is required and missing
            error | quic:packet_sent | {'header':{}} | data.header.packet_type is required and missing
            error | quic:packet_sent | {'header':7} | data.header must be an object, but is 7
            error | quic:packet_lost | {'header':{'packet_type':'1RTT','dcid':'AB'}} | data.header.dcid must be bytes in lower-case hex
            error | quic:packet_lost | {'header':{'packet_type':'1RTT','scil':256}} | data.header.scil must be an unsigned integer of 8 bits
            error | quic:packet_lost | {'frames':[{'frame_type':'max_data'}]} | data.frames[].maximum is required and missing
            error | quic:packet_lost | {'frames':[{'frame_type':'max_data','maximum':-1}]} | data.frames[].maximum must be an unsigned integer of 64 bits
            error | quic:packet_lost | {'frames':[{'frame_type':'ack','acked_ranges':[[1,2,3]]}]} | data.frames[].acked_ranges must be an array of
            error | quic:packet_lost | {'frames':[{}]} | data.frames[].frame_type is required and missing
            error | quic:packet_lost | {'frames':{}} | data.frames must be an array
            error | quic:spin_bit_updated | {'state':'true'} | data.state must be true or false, but is 'true'
            error | quic:recovery_metrics_updated | {'min_rtt':'1'} | data.min_rtt must be a number
            error | quic:recovery_metrics_updated | {'ssthresh':null} | data.ssthresh must not be null
            error | quic:connection_closed | {'connection_error':3} | data.connection_error must be a name
            error | quic:parameters_set | {'stateless_reset_token':'00'} | data.stateless_reset_token must be 16 bytes
            error | http3:frame_parsed | {'stream_id':0,'frame':{'frame_type':'goaway'}} | data.frame.id is required and missing
            error | own:event | [] | data must be an object
            note  | own:event | {} | is a custom event
            note  | transport:packet_sent | {} | is a custom event; the schema
            note  | quic:packet_lost | {'own':1} | data.own is a custom field
            note  | quic:packet_lost | {'trigger':'own'} | data.trigger has the custom value 'own'
            note  | quic:packet_lost | {'frames':[{'frame_type':'own'}]} | data.frames[] has an item of the custom type 'own'
            """)
    void namesTheRecordAndTheField(String level, String name, String data, String finding) {
        String good = event(0, "quic:recovery_metrics_updated", "{'ssthresh':'18446744073709551615','min_rtt':1.5}");
        Run run = validate(sequence(HEADER_13, good, event(1, name, data)));
        List<String> lines = run.out().lines().toList();
        assertEquals(level.equals("error") ? 1 : 0, run.status(), run.out());
        assertTrue(lines.get(0).startsWith(level + ": standard input: line 3, event 2 (" + name + ")"), run.out());
        assertTrue(lines.get(0).contains(Samples.quoted(finding)), run.out());
    }

    @Test
    void goesByTheFilesOwnSchema() {
        String padding = event(
                1, "transport:packet_sent", "{'header':{'packet_type':'1RTT'},'frames':[{'frame_type':'padding'}]}");
        assertTrue(validate(sequence(HEADER_03, padding)).out().contains("payload_length is required"));
        String older = HEADER_03.replace("0.3", "draft-02");
        assertTrue(validate(sequence(older, padding)).ok().out().contains("is draft-02, which is checked by"));
        assertEquals(
                1,
                validate(sequence(older, padding.replace("padding", "max_data")))
                        .status());
        assertEquals(
                "standard input: valid; events: 2, errors: 0, notes: 0\n",
                validate(sequence(HEADER_03, Samples.packets(2))).ok().out());
    }

    @Test
    void aBadHeaderAndADamagedRecordAreErrors() {
        Run header = validate(sequence(HEADER_13.replace("'event_schemas'", "'vantage_point':{},'other'")));
        assertEquals(1, header.status());
        assertTrue(header.out().contains("header: trace.vantage_point.type is required"), header.out());
        assertTrue(header.out().contains("header: trace.event_schemas is required"), header.out());
        Run cut = validate(sequence(HEADER_03, "{'time':"));
        assertEquals(1, cut.status());
        assertTrue(cut.out().matches("(?s)error: standard input: line 2 .*cut off.*"), cut.out());
    }
}
