package io.github.qlog4j.writer.safety.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.qlog4j.api.Level;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** Closing a trace or the agent. Any outcome that is not listed is forbidden. */
public final class CloseRaces {
    private CloseRaces() {}

    /** No event gets into a ring that its consumer has sealed. */
    @JCStressTest
    @Outcome(id = "0, 1, 0", expect = ACCEPTABLE, desc = "the consumer must drain again")
    @Outcome(id = "1, 0, 1", expect = ACCEPTABLE, desc = "counted, and no gap is marked")
    @State
    public static class Seal {
        private final Rig rig = new Rig(0);

        @Actor
        public void caller() {
            rig.log(1);
        }

        @Actor
        public void consumer(III_Result r) {
            rig.ring.beginClosing();
            r.r1 = rig.ring.trySeal() ? 1 : 0;
        }

        @Arbiter
        public void rest(III_Result r) {
            r.r2 = rig.take();
            r.r3 = rig.tooLate();
        }
    }

    /** A closing event that finds the ring full reaches the trace's end or is counted. */
    @JCStressTest
    @Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "written")
    @Outcome(id = "0, 1", expect = ACCEPTABLE, desc = "too late, and counted")
    @State
    public static class HeldClosingEvent {
        private final Rig rig = new Rig(2);

        @Actor
        public void caller() {
            rig.trace.quic().connectionClosed().log(3);
        }

        @Actor
        public void consumer(II_Result r) {
            r.r1 = rig.state.takeClosingEvent().length > 0 ? 1 : 0;
        }

        @Arbiter
        public void count(II_Result r) {
            r.r2 = rig.dropped();
        }
    }

    /** A trace closes once, and a change of level never opens it again. */
    @JCStressTest
    @Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "closed once")
    @State
    public static class CloseTwice {
        private final Rig rig = new Rig(0);

        @Actor
        public void one() {
            rig.trace.close();
        }

        @Actor
        public void other() {
            rig.trace.setLevel(Level.CORE);
            rig.trace.close();
        }

        @Arbiter
        public void count(II_Result r) {
            r.r1 = rig.notices.closing();
            r.r2 = rig.trace.isOpen() ? 1 : 0;
        }
    }

    /** A consumer that learns of a close finds every event logged before it. */
    @JCStressTest
    @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "neither yet")
    @Outcome(id = "0, 1", expect = ACCEPTABLE, desc = "the event only")
    @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "both")
    @State
    public static class LogThenClose {
        private final Rig rig = new Rig(0);

        @Actor
        public void caller() {
            rig.log(1);
            rig.trace.close();
        }

        @Actor
        public void consumer(II_Result r) {
            r.r1 = rig.notices.firstClosed() == null ? 0 : 1;
            r.r2 = rig.take();
        }
    }
}
