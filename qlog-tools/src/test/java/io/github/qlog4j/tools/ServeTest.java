package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
    private static final byte[] TRACE = Samples.bytes(Samples.sequence(Samples.HEADER_03, Samples.packets(3)));

    private static Path directory;
    private static Serving server;
    private static URI base;

    @BeforeAll
    static void start(@TempDir Path root) throws Exception {
        directory = Files.createDirectory(root.resolve("traces"));
        Files.write(directory.resolve("aa_server.sqlog.zst"), Samples.zstd(TRACE));
        Files.write(directory.resolve("aa_client.sqlog.br"), Samples.brotli(TRACE, 4, 22));
        Files.write(directory.resolve("bb-2_server.qlog.gz"), Samples.gzip(TRACE));
        Files.write(directory.resolve("cc.sqlog"), TRACE);
        Files.write(directory.resolve("unnamed-1_server.sqlog"), TRACE);
        Files.write(directory.resolve("endpoint_server.sqlog"), TRACE);
        Files.write(directory.resolve("dd_server.1.sqlog.part"), TRACE);
        Files.createSymbolicLink(directory.resolve("ee.sqlog"), Files.write(root.resolve("outside.sqlog"), TRACE));
        server = new Serving(directory);
        base = server.base;
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static void assertServed(String name, String accept, String type, String encoding, byte[] body)
            throws IOException {
        HttpURLConnection get = (HttpURLConnection) base.resolve(name).toURL().openConnection(Proxy.NO_PROXY);
        get.setRequestProperty("Accept-Encoding", accept);
        try (InputStream in = get.getInputStream()) {
            assertEquals(type, get.getContentType());
            assertEquals(encoding, get.getContentEncoding());
            assertEquals("Accept-Encoding", get.getHeaderField("Vary"));
            assertArrayEquals(body, in.readAllBytes());
        }
    }

    private static int status(String method, String path, String host) throws IOException {
        return server.status(method, path, "Host: " + host);
    }

    @Test
    void sendsATraceAsStoredOrUnpacked() throws IOException {
        String sequence = "application/qlog+json-seq";
        assertServed("aa.sqlog", "gzip, zstd;q=0.5", sequence, "zstd", Samples.zstd(TRACE));
        assertServed("AA.sqlog", "*, zstd;q=0", sequence, null, TRACE);
        assertServed("aa_client.sqlog", "identity", sequence, null, TRACE);
        assertServed("aa.sqlog.br", "identity", sequence, "br", Samples.brotli(TRACE, 4, 22));
        assertServed("bb-2.qlog", "*", "application/qlog+json", "gzip", Samples.gzip(TRACE));
        assertServed("cc.sqlog", "gzip", sequence, null, TRACE);
    }

    @Test
    void reachesNothingButFinishedTracesInTheDirectory() throws IOException {
        for (String name : List.of(
                "",
                "ff.sqlog",
                "cc.qlog",
                "dd.sqlog",
                "dd_server.1.sqlog.part",
                "ee.sqlog",
                "unnamed-1.sqlog",
                "endpoint_server.sqlog",
                "../outside.sqlog",
                "..%2foutside.sqlog",
                "%2e%2e%5coutside.sqlog",
                "cc.sqlog%00",
                directory.getParent() + "/outside.sqlog")) {
            assertEquals(404, status("GET", base.getPath() + name, "localhost"), name);
        }
    }

    @Test
    void listensOnLoopbackAndOnlyReads() throws IOException {
        String path = base.getPath() + "cc.sqlog";
        assertTrue(InetAddress.getByName(base.getHost()).isLoopbackAddress());
        assertEquals(200, status("HEAD", path, "localhost:80"));
        assertEquals(405, status("DELETE", path, "localhost"));
        assertEquals(403, status("GET", path, "other.example"));
        Run second = Run.qlog("serve", directory, "--port", base.getPort());
        assertEquals(1, second.status());
        assertTrue(second.err().contains("cannot listen on"), second.err());
    }

    @Test
    void theListIsForThisMachineAndItsOwnNames() throws Exception {
        for (String path : List.of("/", "/page/connections", "/page/report?key=a")) {
            assertEquals(403, status("GET", path, "other.example"), path);
            assertEquals(403, server.status("GET", path, "X-Forwarded-For: 192.0.2.1"), path);
        }
        assertEquals(403, server.status("GET", "/page/connections", "Sec-Fetch-Site: cross-site"));
        assertEquals(200, status("GET", "/", "[::1]:80"));
        assertEquals(200, server.status("GET", base.getPath() + "cc.sqlog", "X-Forwarded-For: 192.0.2.1"));
        try (Serving exposed = new Serving(directory, "--expose-list", "--allow-host", "Logs.Example")) {
            assertEquals(200, exposed.status("GET", "/", "Host: logs.example:8080", "X-Forwarded-For: 192.0.2.1"));
            assertEquals(403, exposed.status("GET", "/", "Host: other.example"));
        }
    }

    @Test
    void theListFollowsNoLink() throws Exception {
        String rows = server.list("").get("rows").toString();

        assertTrue(rows.contains("cc.sqlog") && rows.contains("dd_server.1.sqlog.part"), rows);
        assertFalse(rows.contains("ee.sqlog"), rows);
    }

    @Test
    void anAllowedOriginGetsTracesAndNeverTheList() throws Exception {
        String trace = base.getPath() + "cc.sqlog";
        String allowed = "Origin: https://viewer.example";
        String granted = "Access-control-allow-origin: https://viewer.example\r\n";
        assertFalse(server.ask("GET", trace, allowed).contains("Access-control"));
        try (Serving open = new Serving(directory, "--allow-origin", "https://Viewer.example:443/")) {
            assertTrue(open.ask("GET", trace, allowed).contains(granted));
            assertTrue(open.ask("GET", trace, allowed).contains("Vary: Accept-Encoding, Origin"));
            assertTrue(open.ask("OPTIONS", trace, allowed).contains(granted));
            assertEquals(204, open.status("OPTIONS", trace, allowed));
            assertFalse(
                    open.ask("GET", trace, "Origin: https://viewer.example.org").contains("Access-control"));
            assertFalse(open.ask("GET", "/page/connections", allowed).contains("Access-control"));
        }
        Run bad = Run.qlog("serve", directory, "--allow-origin", "viewer.example");
        assertEquals(2, bad.status());
        assertTrue(bad.err().contains("a scheme and a host"), bad.err());
    }

    @Test
    void theLookUpWorksWithoutTheServer() throws IOException {
        WellKnownQlog.Response found = WellKnownQlog.in(directory)
                .find("/.well-known/qlog/aa.sqlog", null)
                .orElseThrow();
        assertEquals(Optional.empty(), found.contentEncoding());
        try (InputStream body = found.openBody()) {
            assertArrayEquals(TRACE, body.readAllBytes());
        }
    }
}
