package io.github.qlog4j.bench.demo;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What each stack's server offers: {@code /bytes/N} has N bytes, any other path has a thousand, and one is slow. */
public final class Site {
    /** How long a client waits for a connection or a response. */
    public static final Duration TIMEOUT = Duration.ofSeconds(30);

    static final String SLOW_PATH = "/slow";

    /** How long the handler of that path takes. */
    static final long SLOW_MILLIS = 800;

    private static final int DEFAULT_SIZE = 1000;
    private static final Pattern BYTES = Pattern.compile("/bytes/(\\d{1,8})");

    private Site() {}

    public static InetSocketAddress address(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public static URI uri(int port, String path) {
        String host = InetAddress.getLoopbackAddress().getHostAddress();
        return URI.create("https://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + path);
    }

    public static String path(int size) {
        return "/bytes/" + size;
    }

    static int sizeOf(CharSequence path) {
        Matcher matcher = BYTES.matcher(path);
        return matcher.matches() ? Integer.parseInt(matcher.group(1)) : DEFAULT_SIZE;
    }
}
