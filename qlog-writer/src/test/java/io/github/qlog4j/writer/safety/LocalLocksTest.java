package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two FUSE mounts of one directory, whose locks do not see each other, as those of two NFS clients with nolock. */
class LocalLocksTest extends Fixture {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLiveAgentsFilesAreLeftAloneAndADeadOnesAreFinished(
            boolean ownProcessTable, @TempDir Path here, @TempDir Path there) throws Exception {
        endedLater(Mount.bindfs(directory, here));
        endedLater(Mount.bindfs(directory, there));
        Host host = endedLater(new Host(Host.of(Living.class, there))).awaitReady();
        List<String> parts = Checks.namesIn(directory);

        assertEquals(0, recover(here, ownProcessTable));
        assertEquals(parts, Checks.namesIn(directory));
        host.kill();

        // From another container, only the mount that had the lock can tell at once.
        assertEquals(ownProcessTable ? 0 : 1, recover(here, ownProcessTable));
        assertEquals(ownProcessTable ? 1 : 0, recover(there, ownProcessTable));
        assertPackets(3, fileOf(1));
        assertEquals(1, directory.toFile().list().length);
    }

    @Test
    void theEmptyLockOfTheFirstReleaseIsBelievedOnlyOnALocalFileSystem(@TempDir Path mounted) throws Exception {
        endedLater(Mount.bindfs(directory, mounted));
        Files.writeString(
                directory.resolve("0a_server.0123456789abcdef-1.sqlog.part"), "\u001e{\"qlog_version\":\"0.3\"}\n");
        Files.createFile(directory.resolve(".writer-0123456789abcdef.lock"));

        assertEquals(0, Recovering.recover(mounted));
        assertWarnedOnce("leaves the open files", ".writer-0123456789abcdef.lock");
        assertEquals(1, Recovering.recover(directory));
    }

    private static long recover(Path place, boolean ownProcessTable) {
        Child child = Host.of(Recovering.class, place);
        if (ownProcessTable) {
            List<String> unshare =
                    List.of(Outside.command("unshare"), "--pid", "--fork", "--kill-child", "--mount-proc");
            Outside.require(
                    Child.of(List.of("true"))
                                    .through(unshare.toArray(String[]::new))
                                    .run()
                                    .status()
                            == 0,
                    "process namespaces");
            child.through(unshare.toArray(String[]::new));
        }
        return Host.valueOf("recovered", Host.run(child));
    }

    static final class Recovering {
        private Recovering() {}

        public static void main(String[] arguments) {
            Host.print("recovered", recover(Path.of(arguments[0])));
        }

        static long recover(Path place) {
            Qlog qlog = lossless()
                    .directory(place)
                    .closeTimeout(Duration.ofMinutes(10))
                    .start();
            qlog.close();
            return qlog.stats().filesRecovered();
        }
    }

    static final class Living {
        private Living() {}

        public static void main(String[] arguments) throws IOException {
            Qlog qlog = lossless().directory(Path.of(arguments[0])).start();
            Trace trace = open(qlog, 1);
            logPackets(trace, 0, 3);
            flush(qlog);
            Host.idle();
            Host.keepReachable(trace);
        }
    }
}
