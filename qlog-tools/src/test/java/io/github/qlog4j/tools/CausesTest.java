package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.event;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Scripted connections for the rules that the live ones of qlog-netty do not reach. The RTT is 50 ms. */
class CausesTest {
    private final List<String> events =
            new ArrayList<>(List.of(event(0, "recovery:metrics_updated", "{'min_rtt':50,'smoothed_rtt':50}")));
    private long sent;
    private long received;

    private static String stream(long id, long offset, long length, boolean fin) {
        return "{'frame_type':'stream','stream_id':" + id + ",'offset':" + offset + ",'length':" + length + ",'fin':"
                + fin + "}";
    }

    private void packet(double time, String name, long number, String frames) {
        events.add(event(
                time,
                name,
                "{'header':{'packet_type':'1RTT','packet_number':" + number + "},'raw':{'length':1200},'frames':["
                        + frames + "]}"));
    }

    private void send(double time, String frames) {
        packet(time, "transport:packet_sent", sent++, frames);
    }

    private void receive(double time, String frames) {
        packet(time, "transport:packet_received", received++, frames);
    }

    private void receiveAckOfAll(double time) {
        receive(time, "{'frame_type':'ack','acked_ranges':[[0," + (sent - 1) + "]]}");
    }

    private void answer(double time, long id, double waitMillis) {
        receive(time, stream(id, 0, 40, true));
        send(time + waitMillis, stream(id, 0, 900, true));
        receiveAckOfAll(time + waitMillis + 50);
    }

    /** Ten packets a round trip, each burst just after the ACK of the one before. */
    private void sendInBursts(long id) {
        for (int packet = 0; packet < 100; packet++) {
            int burst = packet / 10;
            send(50.2 * burst, stream(id, 1000L * packet, 1000, packet == 99));
            if (packet % 10 == 9) {
                receiveAckOfAll(50.2 * burst + 50);
            }
        }
    }

    private void assertCause(String cause, double millis) {
        JsonObject row = Run.piped(Samples.bytes(Samples.sequence(Samples.HEADER_03, events)), "stats", "-", "--json")
                .ok()
                .rows()
                .get(0);
        assertEquals(cause, row.get("cause").getAsString(), row::toString);
        assertEquals(
                millis,
                row.get("cause_ms").isJsonNull() ? 0 : row.get("cause_ms").getAsDouble(),
                5);
    }

    @Test
    void manyQuickRequestsAndIdleTimeAreNoComplaint() {
        for (int i = 0; i < 200; i++) {
            answer(1000 * i, 4L * i, 30);
        }
        assertCause("none", 0);

        answer(300_000, 800, 700);
        assertCause("application", 700);
    }

    @Test
    void aRequestThatIsNeverEndedStillWaitsForTheApplication() {
        receive(0, stream(0, 0, 40, false));
        send(600, stream(0, 0, 900, true));

        assertCause("application", 600);
    }

    @Test
    void aBodyThatTricklesIsTheApplication() {
        events.add(event(0, "recovery:metrics_updated", "{'congestion_window':12000}"));
        receive(0, stream(0, 0, 40, true));
        for (int i = 0; i <= 10; i++) {
            send(80 * i, stream(0, 100L * i, 100, i == 10));
            receiveAckOfAll(80 * i + 50);
        }

        assertCause("application", 800);
    }

    @Test
    void withoutALoggedWindowTheAcksGiveItAway() {
        receive(0, stream(0, 0, 40, true));
        sendInBursts(0);
        assertCause("unknown", 452);

        events.add(0, event(0, "transport:parameters_set", "{'owner':'remote','initial_max_data':9000000}"));
        assertCause("congestion_window", 452);
    }

    @Test
    void soDoesAUnidirectionalStream() {
        events.add(event(0, "recovery:metrics_updated", "{'congestion_window':12000}"));
        sendInBursts(3);

        assertCause("congestion_window", 450);
    }

    @Test
    void aSenderThatIsMostlyBusyIsNotHeldBack() {
        events.add(event(0, "recovery:metrics_updated", "{'congestion_window':120000}"));
        receive(0, stream(0, 0, 40, true));
        for (int packet = 0; packet < 1000; packet++) {
            int burst = packet / 100;
            send(0.6 * packet + 40 * burst, stream(0, 1000L * packet, 1000, packet == 999));
            if (packet % 100 == 99) {
                receiveAckOfAll(0.6 * packet + 40 * (burst + 1));
            }
        }

        assertCause("none", 0);
    }

    @Test
    void anUploadThatStopsAtOurLimitsIsFlowControl() {
        events.add(event(0, "transport:parameters_set", "{'owner':'local','initial_max_data':1000}"));
        for (int i = 0; i <= 10; i++) {
            receive(50 * i, stream(0, 1000L * i, 1000, i == 10));
            send(50 * i, "{'frame_type':'max_data','maximum':" + 1000 * (i + 2) + "}");
        }

        assertCause("flow_control", 500);
    }

    @Test
    void aLostLastPacketIsLoss() {
        receive(0, stream(0, 0, 40, true));
        send(1, stream(0, 0, 900, true));
        send(500, "{'frame_type':'ping'}");
        receive(550, "{'frame_type':'ack','acked_ranges':[[1]]}");
        send(550, stream(0, 0, 900, true));
        receive(600, "{'frame_type':'ack','acked_ranges':[[1,2]]}");

        assertCause("loss", 469);
    }

    @Test
    void withoutPacketsHttpStillShowsTheWait() {
        String frame = "{'stream_id':0,'frame':{'frame_type':'headers','headers':[{'name':'NAME','value':'VALUE'}]}}";
        events.add(
                event(0, "http:frame_parsed", frame.replace("NAME", ":method").replace("VALUE", "GET")));
        events.add(
                event(5, "http:frame_created", frame.replace("NAME", ":status").replace("VALUE", "103")));
        events.add(event(
                400, "http:frame_created", frame.replace("NAME", ":status").replace("VALUE", "200")));
        assertCause("application", 400);

        events.add(event(3000, "connectivity:connection_closed", "{}"));
        assertCause("unknown", 2600);
    }

    @Test
    void withoutPacketsACancelledRequestWaitsNoLonger() {
        events.add(event(
                0,
                "http:frame_parsed",
                "{'stream_id':0,'frame':{'frame_type':'headers','headers':[{'name':':method','value':'GET'}]}}"));
        events.add(event(5, "transport:stream_state_updated", "{'stream_id':0,'new':'closed'}"));
        events.add(event(30_000, "connectivity:connection_closed", "{}"));

        assertCause("none", 0);
    }

    @Test
    void aResetThatOvertakesItsRequestEndsIt() {
        receive(0, "{'frame_type':'reset_stream','stream_id':0,'final_size':40}");
        receive(1, stream(0, 0, 40, false));
        answer(30_000, 4, 1);

        assertCause("none", 0);
    }

    @Test
    void aLimitOnStreamsIsFlowControl() {
        events.add(event(
                0,
                "transport:parameters_set",
                "{'owner':'local','initial_max_data':9000000,'initial_max_streams_bidi':1}"));
        for (int i = 0; i < 11; i++) {
            answer(102 * i, 4L * i, 1);
            send(102 * i + 51, "{'frame_type':'max_streams','stream_type':'bidirectional','maximum':" + (i + 2) + "}");
        }
        answer(30_000, 44, 1);

        assertCause("flow_control", 959);
    }

    /** ngtcp2 leaves out a packet whose frames do not fit its buffer. */
    @Test
    void aPacketThatIsAcknowledgedAndNotLoggedIsNoLoss() {
        receive(0, stream(0, 0, 40, false));
        received++;
        receive(1, stream(0, 80, 40, true));
        send(2, "{'frame_type':'ack','acked_ranges':[[0,2]]}");
        answer(1000, 4, 1);

        assertCause("unknown", 1049);
    }

    @Test
    void afterDroppedEventsNothingIsBlamed() {
        receive(0, stream(0, 0, 40, true));
        events.add("{'time':1,'name':'generic:warning','data':{},'dropped_events':3}");
        answer(5000, 4, 1);

        assertCause("unknown", 5050);
    }

    @Test
    void aHandshakeThatNeverEndsIsTheCause() {
        for (int time : new int[] {0, 1000, 3000}) {
            events.add(event(time, "transport:packet_sent", "{'header':{'packet_type':'initial'}}"));
        }

        assertCause("handshake", 2900);
    }
}
