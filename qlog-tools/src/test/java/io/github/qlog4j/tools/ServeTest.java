package io.github.qlog4j.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.tools.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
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
    private static Thread server;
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
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        server = new Thread(() -> Main.run(
                InputStream.nullInputStream(), out, System.err, false, Run.words("serve", directory, "-p", 0)));
        server.start();
        Await.until("the address", () -> out.toString(UTF_8).endsWith("\n"));
        base = URI.create(out.toString(UTF_8).strip());
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.interrupt();
        server.join();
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
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), base.getPort())) {
            String request = method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(Samples.bytes(request));
            return Integer.parseInt(new String(socket.getInputStream().readAllBytes(), UTF_8).substring(9, 12));
        }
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
