package io.github.qlog4j.format.json;

/** Turns records into the JSON of one schema. The implementations are generated. */
interface EventEncoder {
    /**
     * Writes the members of an event object other than its time, each with a comma after it.
     *
     * @return the position after them
     */
    int encode(ValueWriter values, byte[] json, int position, long[] record, int at);
}
