package io.github.qlog4j.tools.serve;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who may have what. A trace is guarded by its ODCID, which nobody can guess; the list gives those away, and so is for
 * this machine alone unless it is exposed. Immutable.
 *
 * @param exposesList whether the list is for whoever reaches the port
 * @param hosts in lower case, the names by which the server may be asked besides localhost and addresses
 * @param origins in lower case, those whose pages may fetch traces, or {@code *}
 */
public record Access(InetAddress address, boolean exposesList, Set<String> hosts, Set<String> origins) {
    private static final Pattern HOST = Pattern.compile("(\\[[\\da-f:.]+]|[\\w.-]+)(:\\d+)?");
    private static final Pattern LOCAL_OR_ADDRESS = Pattern.compile("localhost|[\\d.]+|\\[.*");
    private static final List<String> PROXY_HEADERS =
            List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via");

    public boolean hasList() {
        return exposesList || address.isLoopbackAddress();
    }

    /** Why the request for a trace is refused, if it is. */
    Optional<String> refusalOfTrace(Headers request) {
        return address.isLoopbackAddress() ? refusalOfHost(request) : Optional.empty();
    }

    Optional<String> refusalOfList(Headers request) {
        if (!exposesList && (!hasList() || PROXY_HEADERS.stream().anyMatch(request::containsKey))) {
            return Optional.of(
                    "The list of connections is only for this machine, unless qlog serve gets --expose-list.");
        }
        return refusalOfHost(request);
    }

    /** The value for {@code Access-Control-Allow-Origin}. */
    Optional<String> allowedOrigin(Headers request) {
        return origins.contains("*")
                ? Optional.of("*")
                : Optional.ofNullable(request.getFirst("Origin"))
                        .filter(origin -> origins.contains(origin.toLowerCase(Locale.ROOT)));
    }

    /** A web page could otherwise read the traces by pointing its own host name at this server. */
    private Optional<String> refusalOfHost(Headers request) {
        Matcher host = HOST.matcher(Objects.requireNonNullElse(request.getFirst("Host"), "localhost")
                .toLowerCase(Locale.ROOT));
        return host.matches() && (LOCAL_OR_ADDRESS.matcher(host.group(1)).matches() || hosts.contains(host.group(1)))
                ? Optional.empty()
                : Optional.of(
                        "The host must be localhost, an address, or a name that qlog serve got with --allow-host.");
    }
}
