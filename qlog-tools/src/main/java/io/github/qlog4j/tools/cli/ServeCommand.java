package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.WellKnownQlog;
import io.github.qlog4j.tools.serve.Access;
import io.github.qlog4j.tools.serve.TraceServer;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description =
                "Serves a list of connections with their reports at /, and each trace at /.well-known/qlog/<odcid>.<extension>.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand extends Subcommand {
    private static final Pattern HOST = Pattern.compile("([\\w.-]+)");
    private static final Pattern ORIGIN = Pattern.compile("(\\*|https?://([\\w.-]+|\\[[\\da-f:.]+])(:\\d+)?)/?");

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

    @Option(
            names = "--expose-list",
            description = "Show the list, and with it every trace, beyond loopback and through a proxy too.")
    private boolean exposesList;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A name by which this server is asked, besides localhost and addresses. May be repeated.")
    private List<String> hosts = new ArrayList<>();

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            description =
                    "Let a viewer at an origin such as https://qvis.quictools.info fetch traces. May be repeated.")
    private List<String> origins = new ArrayList<>();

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
        Access access = new Access(
                address,
                exposesList,
                checked(hosts, HOST, "--allow-host takes a name without a port, such as logs.example.com"),
                checked(
                        origins,
                        ORIGIN,
                        "--allow-origin takes * or a scheme and a host, such as https://example.com:8443"));
        try (TraceServer server = new TraceServer(directory, port, access)) {
            console.say(
                    access.hasList()
                            ? "the list of connections is at " + server.url() + "/"
                            : "beyond loopback there is no list of connections without --expose-list");
            Writer out = console.text();
            out.write(server.url() + WellKnownQlog.PATH_PREFIX + "\n");
            out.flush();
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Gives each as a browser would send it: the pattern's first group, in lower case and without a default port. */
    private Set<String> checked(List<String> values, Pattern form, String expected) {
        Set<String> checked = new HashSet<>();
        for (String value : values) {
            Matcher parts = form.matcher(value.strip().toLowerCase(Locale.ROOT));
            if (!parts.matches()) {
                throw badUsage(expected + ", not '" + value + "'");
            }
            checked.add(parts.group(1).replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2"));
        }
        return checked;
    }
}
