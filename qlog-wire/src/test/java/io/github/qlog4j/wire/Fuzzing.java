package io.github.qlog4j.wire;

import io.github.qlog4j.testing.Jazzer;
import org.junit.jupiter.api.Test;

/** Runs Jazzer. Its name keeps it out of the usual tests; see CONTRIBUTING.md. */
class Fuzzing {
    @Test
    void findsNothingInTheDecoder() throws Exception {
        Jazzer.fuzz(DecoderFuzzTarget.class, "io.github.qlog4j.wire.**", 1024, DecoderFuzzTarget.seeds());
    }
}
