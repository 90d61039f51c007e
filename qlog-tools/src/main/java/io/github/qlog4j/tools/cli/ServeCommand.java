package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.WellKnownQlog;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = "Serves finished traces, and those in segments, at /.well-known/qlog/<odcid>.<extension>.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The directory of the traces.")
    private Path directory;

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            description = "The port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Whoever reaches it can read the traces. Default: loopback.")
    private InetAddress address = InetAddress.getLoopbackAddress();

    ServeCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        if (port < 0 || port > 65_535) {
            throw badUsage("--port must be from 0 to 65535");
        }
        if (!Files.isDirectory(directory)) {
            throw new IOException(directory + ": is not a directory");
        }
        try (TraceServer server = new TraceServer(new InetSocketAddress(address, port), WellKnownQlog.in(directory))) {
            Writer out = console.text();
            out.write(server.url() + "\n");
            out.flush();
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
