package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.bytes;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.tools.capture.CaptureFuzzTarget;
import io.github.qlog4j.writer.option.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Jazzer has found, and a quick seeded stand-in for it. */
class FuzzTargetTest {
    @Test
    void anItemThatIsAnObjectInOneSchemaAndTextInAnother() {
        String event = Samples.event(1, "quic:alpn_information", "{'server_alpns':[{'byte_value':'ff'},{}]}");
        String text = Samples.sequence(Samples.HEADER_13.replace("quic-13", "quic-12"), event);
        // The length of an input chooses what is done with it.
        for (int padding = 0; padding < 6; padding++) {
            byte[] input = bytes(text + " ".repeat(padding));
            assertDoesNotThrow(() -> FuzzTarget.fuzzerTestOneInput(input));
        }
    }

    @Test
    void changedBytesGiveEventsOrARefusal() throws IOException {
        String contained = Samples.contained(Samples.packets(3), Samples.packets(1));
        byte[] sequence = bytes(Samples.sequence(HEADER_03, Samples.packets(3)));
        Random random = new Random(3);
        for (byte[] seed : List.of(
                sequence,
                bytes(contained),
                Samples.cbor(contained),
                Samples.gzip(sequence),
                Samples.zstd(sequence),
                Samples.brotli(sequence, 4, 16))) {
            for (int i = 0; i < 150; i++) {
                byte[] input = Arrays.copyOf(seed, seed.length - random.nextInt(6));
                input[random.nextInt(input.length)] = (byte) random.nextInt(256);
                assertDoesNotThrow(
                        () -> FuzzTarget.fuzzerTestOneInput(input),
                        () -> HexFormat.of().formatHex(input));
            }
        }
    }

    @Test
    void aChangedCaptureGivesDatagramsOrARefusal() {
        Random random = new Random(3);
        for (byte[] seed : CaptureFuzzTarget.seeds()) {
            for (int i = 0; i < 500; i++) {
                byte[] input = Arrays.copyOf(seed, seed.length - random.nextInt(2));
                input[random.nextInt(input.length)] = (byte) random.nextInt(i % 2 == 0 ? 256 : 48);
                assertDoesNotThrow(
                        () -> CaptureFuzzTarget.fuzzerTestOneInput(input),
                        () -> HexFormat.of().formatHex(input));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangedSegmentGivesValidJson(boolean withVocabulary, @TempDir Path directory) throws Exception {
        byte[] seed = SegmentFuzzTarget.seedOf(
                Vocabulary.write(Vocabulary.writer().mode(Mode.ON_DEMAND), directory, 1, true), withVocabulary);
        assertTrue(
                SegmentFuzzTarget.read(Files.write(directory.resolve("seed"), SegmentFuzzTarget.segmentOf(seed)), null)
                        > 100);

        Random random = new Random(3);
        for (int i = 0; i < Integer.getInteger("changes", 200); i++) {
            byte[] input = Arrays.copyOf(seed, seed.length - random.nextInt(3));
            for (int change = 0; change <= i % 4; change++) {
                input[1 + random.nextInt(input.length - 1)] = (byte) random.nextInt(256);
            }
            assertDoesNotThrow(() -> SegmentFuzzTarget.fuzzerTestOneInput(input), "input " + i);
        }
    }
}
