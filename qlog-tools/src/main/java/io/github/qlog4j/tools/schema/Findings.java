package io.github.qlog4j.tools.schema;

/** Hears what an event has that its schema does not expect. A place is a path such as {@code data.frames[].fin}. */
public interface Findings {
    Findings IGNORED = new Findings() {
        @Override
        public void error(String place, String problem) {}

        @Override
        public void note(String place, String remark) {}
    };

    /** The schema forbids this. */
    void error(String place, String problem);

    /** The schema allows this, as custom data for example. */
    void note(String place, String remark);
}
