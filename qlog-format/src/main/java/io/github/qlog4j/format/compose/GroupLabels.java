package io.github.qlog4j.format.compose;

/** The JSON members, each with a comma after it, that tell a trace's events from others' in a file of many traces. */
public interface GroupLabels {
    /** For a trace that has its file to itself. */
    GroupLabels NONE = new GroupLabels() {
        @Override
        public byte[] ofEvent(boolean withTuple) {
            return WarningEvents.NO_MEMBERS;
        }

        @Override
        public byte[] introduction() {
            return WarningEvents.NO_MEMBERS;
        }
    };

    byte[] ofEvent(boolean withTuple);

    /** What the trace's first event in a file has besides, in place of a header. */
    byte[] introduction();
}
