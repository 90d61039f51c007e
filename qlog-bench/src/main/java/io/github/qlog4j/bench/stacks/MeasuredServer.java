package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.demo.DemoStack;
import io.github.qlog4j.bench.demo.Identity;
import io.github.qlog4j.bench.demo.NettyServer;
import io.github.qlog4j.bench.demo.Server;
import io.github.qlog4j.bench.demo.Site;
import io.github.qlog4j.bench.measure.Consumers;
import io.github.qlog4j.bench.measure.ProcessCpu;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.netty.handler.codec.quic.QLogConfiguration;
import io.netty.handler.codec.quic.QuicChannelOption;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The server's process. For each line that names a {@link Logging} it starts a server and answers with the port. On
 * the next line it stops the server, and answers with the CPU time used and the events written and dropped in that run.
 */
final class MeasuredServer {
    private final DemoStack stack;
    private final Identity identity;
    private final Path nettyDirectory;
    private final Map<Logging, Agent> agents = new EnumMap<>(Logging.class);

    private record Agent(Qlog qlog, List<Thread> consumers) {}

    private MeasuredServer(DemoStack stack, Identity identity, Path nettyDirectory) {
        this.stack = stack;
        this.identity = identity;
        this.nettyDirectory = nettyDirectory;
    }

    /** Takes the stack, and the directories for our files, our segments and Netty's files. */
    public static void main(String[] arguments) {
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        int status = 0;
        try {
            MeasuredServer server =
                    new MeasuredServer(DemoStack.valueOf(arguments[0]), Identity.generate(), Path.of(arguments[3]));
            server.startAgent(
                    Logging.QLOG4J,
                    QlogWriter.builder().directory(Path.of(arguments[1])).compression(Codec.ZSTD));
            server.startAgent(
                    Logging.ON_DEMAND,
                    QlogWriter.builder().directory(Path.of(arguments[2])).mode(Mode.ON_DEMAND));
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                server.run(Logging.valueOf(line), commands);
            }
        } catch (Exception e) {
            System.err.println("The server failed: " + e);
            status = 1;
        }
        System.exit(status);
    }

    private void startAgent(Logging logging, QlogWriter writer) {
        List<Thread> others = Consumers.alive();
        Qlog qlog = writer.start();
        agents.put(
                logging,
                new Agent(
                        qlog,
                        Consumers.alive().stream()
                                .filter(thread -> !others.contains(thread))
                                .toList()));
    }

    private void run(Logging logging, BufferedReader commands) throws Exception {
        Agent agent = agents.get(logging);
        Qlog qlog = agent == null ? Qlog.disabled() : agent.qlog;
        // An idle agent must not count against a server that does not use it.
        List<Thread> idle = agents.values().stream()
                .filter(other -> other.qlog != qlog)
                .flatMap(other -> other.consumers.stream())
                .toList();
        QlogStats before = qlog.stats();
        long cpuBefore;
        try (Server server = start(logging, qlog)) {
            cpuBefore = ProcessCpu.nanos() - Consumers.cpuNanos(idle);
            System.out.println(server.port());
            commands.readLine();
        }
        if (!qlog.flush(Site.TIMEOUT)) {
            throw new IOException("the agent did not finish writing");
        }
        long cpu = ProcessCpu.nanos() - Consumers.cpuNanos(idle) - cpuBefore;
        QlogStats after = qlog.stats();
        System.out.println(cpu + " " + (after.eventsWritten() - before.eventsWritten()) + " " + after.eventsDropped());
    }

    private Server start(Logging logging, Qlog qlog) throws Exception {
        if (agents.containsKey(logging) || stack == DemoStack.KWIK) {
            return stack.serve(identity, 0, qlog);
        }
        QLogConfiguration own =
                logging == Logging.NETTY ? new QLogConfiguration(nettyDirectory.toString(), "", "") : null;
        return new NettyServer(identity, 0, null, codec -> codec.option(QuicChannelOption.QLOG, own));
    }
}
