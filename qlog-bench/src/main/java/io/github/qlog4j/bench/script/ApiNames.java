package io.github.qlog4j.bench.script;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How the words of a trace compare with the names in the API. */
final class ApiNames {
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("owner", "initiator"),
            Map.entry("connectioncode", "connectionerror"),
            Map.entry("applicationcode", "applicationerror"),
            Map.entry("payloadlength", "length"),
            Map.entry("pathid", "tupleid"),
            Map.entry("pathassigned", "tupleassigned"),
            Map.entry("losstimerupdated", "timerupdated"),
            Map.entry("datagramssent", "udpdatagramssent"),
            Map.entry("datagramsreceived", "udpdatagramsreceived"),
            Map.entry("datagramdropped", "udpdatagramdropped"),
            Map.entry("0rtt", "zerortt"),
            Map.entry("1rtt", "onertt"));

    private ApiNames() {}

    /** Whether a word of a trace stands for this method, parameter or constant, which may add a unit or a noun. */
    static boolean means(String word, String apiName) {
        String ours = letters(apiName);
        String theirs = letters(word);
        return ours.equals(theirs)
                || ours.equals(RENAMED.get(theirs))
                || (ours.startsWith(theirs) && ours.substring(theirs.length()).matches("nanos|millis|state|mtu|field"))
                || ours.equals("frame" + theirs);
    }

    static <E extends Enum<?>> Optional<E> constant(E[] constants, String word) {
        return Arrays.stream(constants)
                .filter(constant -> means(word, constant.name()))
                .findFirst();
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace(".", "");
    }
}
