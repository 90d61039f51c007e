package io.github.qlog4j.writer.file;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders of events in a directory that a running agent meets only by chance. */
class UpkeepTest {
    private final Counters counters = new Counters();
    private final Reporter reporter = new Reporter(counters);

    @TempDir
    Path place;

    @Test
    void aDirectoryThatGoesBeforeRecoveryReadsItIsNoFault() throws IOException {
        Path gone = place.resolve("gone");
        TraceDirectory directory = new TraceDirectory(gone, new Settings(), counters, reporter, file -> {});

        new CrashRecovery(directory, new OtherOwners(new OwnerLock(gone), System::nanoTime, reporter)).runIfDue();

        assertEquals(0, counters.get(Counter.ERRORS));
    }

    @Test
    void theSweepScansAgainBeforeTheRememberedFilesRunOut() throws IOException {
        int files = Retention.REMEMBERED + 100;
        for (int id = 0; id < files; id++) {
            Files.write(place.resolve("%04x_server.sqlog".formatted(id)), new byte[1]);
        }
        Retention retention = new Retention(place, "", files, Setting.FOREVER, counters, reporter);
        retention.sweep(false);
        retention.reserve(Retention.REMEMBERED / 2 + 1);

        retention.sweep(false);

        long entriesSeen = counters.get(Counter.PROGRESS);
        retention.reserve(files);
        assertEquals(files, counters.get(Counter.FILES_DELETED));
        assertEquals(entriesSeen, counters.get(Counter.PROGRESS), "the writer had to scan");
    }
}
