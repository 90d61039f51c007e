package io.github.qlog4j.kafka;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/**
 * A real KRaft broker in a process of its own, on 127.0.0.1 only. A second listener wants TLS and SASL, and a third is
 * reached through a relay.
 */
public final class Broker implements AutoCloseable {
    private static final String PASSWORD = "only-for-this-test";

    private final Path directory;
    private final List<String> jvmOptions;
    private final int port = freePort(20_000);
    private final int securePort = freePort(23_000);
    private final int relayedPort = freePort(17_000);
    private final int relayPort = freePort(29_000);
    private Process process;

    public Broker(Path directory, List<String> jvmOptions) throws Exception {
        this.directory = Files.createDirectories(directory);
        this.jvmOptions = jvmOptions;
        makeKey();
        Files.writeString(directory.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d,\
                RELAYED://127.0.0.1:%5$d
                advertised.listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,RELAYED://127.0.0.1:%6$d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT,RELAYED:PLAINTEXT
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@127.0.0.1:%3$d
                log.dirs=data
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                group.min.session.timeout.ms=1000
                broker.heartbeat.interval.ms=200
                log.cleaner.dedupe.buffer.size=2097152
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_ssl.plain.sasl.jaas.config=\
                org.apache.kafka.common.security.plain.PlainLoginModule required user_fleet="%4$s";
                ssl.keystore.location=key.p12
                ssl.keystore.password=%4$s
                """.formatted(
                        port, securePort, freePort(26_000), PASSWORD, relayedPort, relayPort));
        start();
    }

    /** The broker's process. It ends with its standard input, and so never outlives the tests. */
    public static void main(String[] arguments) throws IOException {
        if (Files.notExists(Path.of("data"))) {
            String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=server.properties"};
            StorageTool.execute(format, System.out);
        }
        KafkaRaftServer server =
                new KafkaRaftServer(KafkaConfig.fromProps(Utils.loadProps("server.properties")), Time.SYSTEM);
        server.startup();
        Files.createFile(Path.of("started"));
        System.in.transferTo(OutputStream.nullOutputStream());
        server.shutdown();
        System.exit(0);
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String secureAddress() {
        return "127.0.0.1:" + securePort;
    }

    DamagingRelay startDamagingRelay() throws IOException {
        return new DamagingRelay(relayPort, relayedPort);
    }

    /** Writes a client's properties for the secure listener. */
    public Path secureProperties(boolean rightPassword) throws IOException {
        return Files.writeString(directory.resolve("client-" + rightPassword + ".properties"), """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required \
                username="fleet" password="%s";
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                """.formatted(
                        rightPassword ? PASSWORD : "a-wrong-secret",
                        directory.resolve("key.p12").toString().replace('\\', '/'),
                        PASSWORD));
    }

    public Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address()));
    }

    public void createTopic(String name, int partitions, Map<String, String> settings) throws Exception {
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(settings)))
                    .all()
                    .get();
        }
    }

    public Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    public void start() throws Exception {
        Path started = directory.resolve("started");
        Files.deleteIfExists(started);
        process = Child.java(Broker.class, jvmOptions).in(directory).start();
        Transcript output = new Transcript(process);
        Await.until("the broker starts", () -> {
            if (!process.isAlive()) {
                throw new AssertionError("the broker ended: " + output);
            }
            return Files.exists(started);
        });
    }

    public void stop() throws Exception {
        process.getOutputStream().close();
        if (!process.waitFor(60, TimeUnit.SECONDS)) {
            close();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void makeKey() {
        Child.Result made = Child.of(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "SAN=IP:127.0.0.1",
                        "-keystore",
                        "key.p12",
                        "-storepass",
                        PASSWORD))
                .in(directory)
                .run();
        if (made.status() != 0) {
            throw new AssertionError(made.output());
        }
    }

    /** Below the ports that the system hands out, so that none is taken while the broker is down. */
    private static int freePort(int from) {
        while (true) {
            int candidate = from + ThreadLocalRandom.current().nextInt(3000);
            try (ServerSocket probe =
                    new ServerSocket(candidate, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                // Another one will do.
            }
        }
    }
}
