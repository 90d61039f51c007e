package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.demo.Identity;
import io.github.qlog4j.bench.demo.NettyServer;
import io.github.qlog4j.bench.demo.Server;
import io.github.qlog4j.bench.demo.Site;
import io.github.qlog4j.bench.demo.Stack;
import io.github.qlog4j.bench.measure.Consumers;
import io.github.qlog4j.bench.measure.ProcessCpu;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.netty.handler.codec.quic.QLogConfiguration;
import io.netty.handler.codec.quic.QuicChannelOption;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * The server's process. For each line that names a {@link Logging} it starts a server and answers with the port. On
 * the next line it stops the server, and answers with the CPU time used and the events written and dropped so far.
 */
final class MeasuredServer {

    private final Stack stack;
    private final Identity identity;
    private final Qlog qlog;
    private final Path nettyDirectory;

    private MeasuredServer(Stack stack, Identity identity, Qlog qlog, Path nettyDirectory) {
        this.stack = stack;
        this.identity = identity;
        this.qlog = qlog;
        this.nettyDirectory = nettyDirectory;
    }

    /** Takes the stack, the directory for our files, and the one for Netty's. */
    public static void main(String[] arguments) {
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        int status = 0;
        try (Qlog qlog = QlogWriter.builder()
                .directory(Path.of(arguments[1]))
                .compression(Codec.ZSTD)
                .start()) {
            MeasuredServer server =
                    new MeasuredServer(Stack.valueOf(arguments[0]), Identity.generate(), qlog, Path.of(arguments[2]));
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                server.run(Logging.valueOf(line), commands);
            }
        } catch (Exception e) {
            System.err.println("The server failed: " + e);
            status = 1;
        }
        System.exit(status);
    }

    private void run(Logging logging, BufferedReader commands) throws Exception {
        long cpuBefore;
        long agentBefore;
        try (Server server = start(logging)) {
            agentBefore = Consumers.cpuNanos();
            cpuBefore = ProcessCpu.nanos();
            System.out.println(server.port());
            commands.readLine();
        }
        if (!qlog.flush(Site.TIMEOUT)) {
            throw new IOException("the agent did not finish writing");
        }
        long cpu = ProcessCpu.nanos() - cpuBefore;
        // An idle agent must not count against a server that does not use it.
        long idleAgent = logging == Logging.QLOG4J ? 0 : Consumers.cpuNanos() - agentBefore;
        QlogStats stats = qlog.stats();
        System.out.println((cpu - idleAgent) + " " + stats.eventsWritten() + " " + stats.eventsDropped());
    }

    private Server start(Logging logging) throws Exception {
        if (logging == Logging.QLOG4J) {
            return stack.serve(identity, 0, qlog);
        } else if (stack == Stack.KWIK) {
            return stack.serve(identity, 0, Qlog.disabled());
        }
        QLogConfiguration own =
                logging == Logging.NETTY ? new QLogConfiguration(nettyDirectory.toString(), "", "") : null;
        return new NettyServer(identity, 0, null, codec -> codec.option(QuicChannelOption.QLOG, own));
    }
}
