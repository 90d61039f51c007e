package io.github.qlog4j.writer.safety.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** Claiming, publishing and dropping. Any outcome that is not listed is forbidden. */
public final class RingRaces {
    private RingRaces() {}

    /** The consumer sees all of a record or none of it. */
    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "not yet")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "whole")
    @State
    public static class Publish {
        private final Rig rig = new Rig(0);

        @Actor
        public void caller() {
            rig.log(1);
        }

        @Actor
        public void consumer(I_Result r) {
            r.r1 = rig.take();
        }
    }

    /** Two callers never get the same slots. */
    @JCStressTest
    @Outcome(id = "1, 2", expect = ACCEPTABLE, desc = "one first")
    @Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "the other first")
    @State
    public static class Claim {
        private final Rig rig = new Rig(0);

        @Actor
        public void one() {
            rig.log(1);
        }

        @Actor
        public void other() {
            rig.log(2);
        }

        @Arbiter
        public void consumer(II_Result r) {
            r.r1 = rig.take();
            r.r2 = rig.take();
        }
    }

    /** Of two callers who want the last room, one gets it and one is counted. */
    @JCStressTest
    @Outcome(id = "1, 2, 1", expect = ACCEPTABLE, desc = "one wins")
    @Outcome(id = "1, 3, 1", expect = ACCEPTABLE, desc = "the other wins")
    @State
    public static class LastSlot {
        private final Rig rig = new Rig(1);

        @Actor
        public void one() {
            rig.log(2);
        }

        @Actor
        public void other() {
            rig.log(3);
        }

        @Arbiter
        public void consumer(III_Result r) {
            r.r1 = rig.take();
            r.r2 = rig.take();
            r.r3 = rig.dropped();
        }
    }

    /** Drops at the same moment are all counted. */
    @JCStressTest
    @Outcome(id = "2", expect = ACCEPTABLE, desc = "both counted")
    @State
    public static class BothDropped {
        private final Rig rig = new Rig(2);

        @Actor
        public void one() {
            rig.log(3);
        }

        @Actor
        public void other() {
            rig.log(4);
        }

        @Arbiter
        public void count(I_Result r) {
            r.r1 = rig.dropped();
        }
    }

    /** A slot is not reused while the consumer reads it. */
    @JCStressTest
    @Outcome(id = "1, 2, 3, 0", expect = ACCEPTABLE, desc = "freed in time")
    @Outcome(id = "1, 2, 0, 1", expect = ACCEPTABLE, desc = "dropped")
    @State
    public static class Reuse {
        private final Rig rig = new Rig(2);

        @Actor
        public void caller() {
            rig.log(3);
        }

        @Actor
        public void consumer(IIII_Result r) {
            r.r1 = rig.take();
        }

        @Arbiter
        public void rest(IIII_Result r) {
            r.r2 = rig.take();
            r.r3 = rig.take();
            r.r4 = rig.dropped();
        }
    }
}
