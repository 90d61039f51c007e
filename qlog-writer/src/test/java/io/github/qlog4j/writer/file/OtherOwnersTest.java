package io.github.qlog4j.writer.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An agent on another host, whose lock and process cannot be seen from here. */
class OtherOwnersTest {
    private static final String OWNER = "0123456789abcdef";
    private static final OwnerNote ELSEWHERE = new OwnerNote("another-boot 1", false, "another-boot 2 0", "1 1");

    private final AtomicLong now = new AtomicLong();
    private final Counters counters = new Counters();
    private final Reporter reporter = new Reporter(counters);

    @TempDir
    Path place;

    private OwnerLock lock;
    private OtherOwners owners;

    @BeforeEach
    void acquire() throws IOException {
        lock = new OwnerLock(place);
        lock.acquire();
        owners = new OtherOwners(lock, now::get, reporter);
    }

    @AfterEach
    void release() throws IOException {
        lock.release();
    }

    @Test
    void itsFilesAreTakenOverOnlyAfterItsNoteHasLongStoodStill() throws IOException {
        Files.writeString(place.resolve("0a_server." + OWNER + "-1.sqlog.part"), "\u001e{\"qlog_version\":\"0.3\"}\n");
        CrashRecovery recovery =
                new CrashRecovery(new TraceDirectory(place, new Settings(), counters, reporter, file -> {}), owners);

        for (int beat = 0; beat < 100; beat++) {
            now.addAndGet(OwnerLock.BEAT_NANOS);
            // An old date must not count, since the other host's clock may be wrong.
            Files.setLastModifiedTime(
                    Files.writeString(lock.fileOf(OWNER), ELSEWHERE.text(beat)), FileTime.fromMillis(0));
            recovery.runIfDue();
        }
        now.addAndGet(OtherOwners.SILENCE_NANOS - OwnerLock.BEAT_NANOS);
        recovery.runIfDue();
        assertEquals(0, counters.get(Counter.FILES_RECOVERED));

        now.addAndGet(OwnerLock.BEAT_NANOS);
        recovery.runIfDue();

        assertEquals(1, counters.get(Counter.FILES_RECOVERED));
        assertFalse(Files.exists(lock.fileOf(OWNER)));
        assertEquals(List.of(), owners.watched());
    }

    @Test
    void anAgentFromBeforeARebootIsDeadAtOnceOnALocalDisk() throws IOException {
        Outside.require(lock.note().local(), "a temporary directory on a local file system");
        Files.writeString(
                lock.fileOf(OWNER),
                new OwnerNote("earlier-boot 1", true, "earlier-boot 2 0", "1 1").text(1) + "later=field\n");

        assertTrue(owners.isDead(OWNER));
    }

    @Test
    void aRunningProcessIsAliveThoughItsLockIsFree() throws IOException {
        Outside.require(!lock.note().process().isEmpty(), "/proc");
        Files.writeString(lock.fileOf(OWNER), lock.note().text(1));

        assertFalse(owners.isDead(OWNER));
    }

    @Test
    void eachBeatChangesOurNoteAlsoOnAnInterruptedThread() throws IOException {
        String before = Files.readString(lock.fileOf(lock.owner()));

        Thread.currentThread().interrupt();
        lock.beat();

        assertTrue(Thread.interrupted());
        String after = Files.readString(lock.fileOf(lock.owner()));
        assertNotEquals(before, after);
        assertEquals(Optional.of(lock.note()), OwnerNote.parse(after));
    }
}
