package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names of events in every draft. Those of the three output schemas come from the API's declarations. */
public final class EventNames {
    /** The namespaces between which the drafts, and the stacks, have moved QUIC's events. */
    private static final List<String> QUIC_NAMESPACES =
            List.of("quic", "transport", "connectivity", "security", "recovery");

    private static final List<String> HTTP_NAMESPACES = List.of("http3", "h3", "http");

    /** Names of the drafts before 0.3, and those of lsquic and mvfst, each with its name in draft-13. */
    private static final String RENAMED = """
            connectivity:listening quic:server_listening
            connectivity:connection_new quic:connection_started
            connectivity:connection_close quic:connection_closed
            connectivity:connection_id_update quic:connection_id_updated
            connectivity:spin_bit_update quic:spin_bit_updated
            security:key_update quic:key_updated
            security:key_retire quic:key_discarded
            security:key_retired quic:key_discarded
            transport:datagram_sent quic:udp_datagrams_sent
            transport:datagram_received quic:udp_datagrams_received
            transport:stream_state_update quic:stream_state_updated
            transport:transport_parameters_update quic:parameters_set
            transport:version_update quic:version_information
            transport:alpn_update quic:alpn_information
            recovery:state_update quic:congestion_state_updated
            recovery:metric_update quic:recovery_metrics_updated
            recovery:loss_alarm_set quic:timer_updated
            recovery:loss_alarm_triggered quic:timer_updated
            recovery:loss_timer_set quic:timer_updated
            recovery:loss_timer_expired quic:timer_updated
            recovery:packet_acknowledged quic:packets_acked
            recovery:packet_retransmit quic:marked_for_retransmit
            transport:packet_rx quic:packet_received
            connectivity:new_connection quic:connection_started
            loss:packets_lost quic:packet_lost
            loss:packet_drop quic:packet_dropped
            metric_update:congestion_metric_update quic:recovery_metrics_updated
            http:stream_type_update http3:stream_type_set
            http:data_moved quic:stream_data_moved
            qpack:header_encoded qpack:headers_encoded
            qpack:header_decoded qpack:headers_decoded
            qpack:instruction_sent qpack:instruction_created
            qpack:instruction_received qpack:instruction_parsed
            error:connection_error loglevel:error
            error:application_error loglevel:error
            error:internal_error loglevel:error
            warning:internal_warning loglevel:warning
            info:message loglevel:info
            debug:message loglevel:debug
            verbose:message loglevel:verbose
            """;

    /** By the name in draft-13, the names in the order of {@link Schema}. */
    private static final Map<String, List<String>> DECLARED = new HashMap<>();

    private static final Map<String, String> NEWEST = new HashMap<>();

    static {
        List<List<String>> declared = JsonValues.array(Declarations.resource("names.json")).stream()
                .map(Declarations::texts)
                .toList();
        Map<String, String> known = new LinkedHashMap<>();
        for (List<String> names : declared) {
            String newest = Schemas.pick(Schema.DRAFT_13, names);
            DECLARED.put(newest, names);
            names.forEach(name -> known.put(name, newest));
        }
        RENAMED.lines().map(line -> line.split(" ", 2)).forEach(pair -> known.put(pair[0], pair[1]));
        NEWEST.putAll(known);
        known.forEach(EventNames::addOtherNamespaces);
    }

    private EventNames() {}

    private static void addOtherNamespaces(String name, String newest) {
        int colon = name.indexOf(':');
        for (List<String> family : List.of(QUIC_NAMESPACES, HTTP_NAMESPACES)) {
            if (family.contains(name.substring(0, colon))) {
                family.forEach(namespace -> NEWEST.putIfAbsent(namespace + name.substring(colon), newest));
            }
        }
    }

    /** The name in draft-13, or the same name if no draft has it. */
    public static String newest(String name) {
        return NEWEST.getOrDefault(name, name);
    }

    public static boolean isDeclared(String newest) {
        return DECLARED.containsKey(newest);
    }

    /** Every name that an output schema has. */
    static List<String> declared() {
        return DECLARED.values().stream().flatMap(List::stream).toList();
    }

    static String in(Schema schema, String newest) {
        List<String> names = DECLARED.get(newest);
        return names == null ? newest : Schemas.pick(schema, names);
    }

    /** The name itself, and then those of the output schemas if it is a standard event. */
    static List<String> spellings(String name) {
        List<String> spellings = new ArrayList<>(List.of(name));
        spellings.addAll(DECLARED.getOrDefault(newest(name), List.of()));
        return spellings;
    }
}
