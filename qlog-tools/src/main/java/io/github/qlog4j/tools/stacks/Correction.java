package io.github.qlog4j.tools.stacks;

import java.util.Map;

/**
 * Makes the events of one trace mean what its draft and its declared units say. It may remember earlier events, so it
 * gets all of them, in order, on one thread.
 */
public interface Correction {
    /**
     * Corrects the next event.
     *
     * @param name the event's name in the newest draft
     * @param data is changed in place
     */
    void apply(String name, Map<String, Object> data);
}
