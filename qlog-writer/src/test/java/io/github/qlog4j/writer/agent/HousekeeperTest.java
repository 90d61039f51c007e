package io.github.qlog4j.writer.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.report.Counters;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HousekeeperTest {
    @RegisterExtension
    final Reports reports = new Reports();

    private final Counters counters = new Counters();
    private final Reporter reporter = new Reporter(counters);

    /** No fault that a test can cause ends one of the threads, so these are dead by never having run. */
    @Test
    void closingDoesNotTakeDeadThreadsForFinishedWork() {
        AgentSetup setup =
                new AgentSetup(new Settings(), null, null, List.of(() -> piece -> {}), null, Clocks.SYSTEM, false);
        Agent agent = AgentAssembly.assemble(setup, setup.sinks(), counters, reporter);
        Trace trace = agent.openTrace(null, VantagePoint.SERVER);
        trace.loglevel().info("never written").log();

        agent.close();

        assertTrue(reports.mention("gave up waiting for its output while closing. 1 events"), reports::toString);
        assertEquals(1, agent.stats().eventsDropped(DropCause.CLOSED));
        assertFalse(agent.flush(Duration.ZERO));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNamespaceThatNobodyRegistersIsReportedOnceAfterAWhileOrAtTheEnd(boolean closing) {
        AtomicLong now = new AtomicLong();
        EventSelection selection = EventSelection.parse("quic:packet_*,-qiuc:packet_lost,late:*");
        OperatorReminders reminders = new OperatorReminders(selection, counters, reporter, now::get);

        now.set(OperatorReminders.REGISTRATION_NANOS - 1);
        reminders.giveDue(false);
        assertEquals("", reports.toString());
        Extension.register("urn:example:late").event("late:event", Importance.CORE);
        now.addAndGet(closing ? 0 : 1);
        reminders.giveDue(closing);
        reminders.giveDue(closing);

        assertEquals(1, reports.toString().lines().count(), reports::toString);
        assertTrue(reports.mention("QLOG_EVENTS has \"qiuc:packet_lost\""), reports::toString);
    }
}
