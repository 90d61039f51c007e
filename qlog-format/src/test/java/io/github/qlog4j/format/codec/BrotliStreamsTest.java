package io.github.qlog4j.format.codec;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.brotli.dec.BrotliInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrotliStreamsTest {
    private static final int WINDOW = 1 << 20;
    private static final byte[] TEXT = IntStream.range(0, 80_000)
            .mapToObj(number -> "{\"packet_number\":" + number + "}\n")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.US_ASCII);

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void contentThatEndsNearTheWindowIsWhole(int level) throws IOException {
        for (int length = WINDOW - 1; length < WINDOW + 6; length++) {
            try (InputStream in = unpacking(packed(level, length))) {
                assertArrayEquals(Arrays.copyOf(TEXT, length), in.readAllBytes());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void flushingAndClosingLeaveNothingInTheEncoder(int level) throws IOException {
        for (int length = 5000; length < 400_000; length += 13_001) {
            byte[] expected = Arrays.copyOf(TEXT, length);
            try (InputStream in = new BrotliInputStream(new ByteArrayInputStream(packed(level, length)))) {
                assertArrayEquals(expected, in.readAllBytes());
            }
            ByteArrayOutputStream flushed = new ByteArrayOutputStream();
            try (OutputStream out = CodecStreams.packing(new Compression(Codec.BROTLI, level), flushed)) {
                out.write(expected);
                out.flush();
                try (InputStream in = unpacking(flushed.toByteArray())) {
                    assertArrayEquals(expected, in.readNBytes(length));
                }
            }
        }
    }

    @Test
    void aCutStreamGivesWhatItHasAndThenSaysSo() throws IOException {
        byte[] packed = packed(1, 500_000);
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        try (InputStream in = unpacking(Arrays.copyOf(packed, packed.length - 10))) {
            assertThrows(EOFException.class, () -> in.transferTo(read));
        }

        assertTrue(read.size() > 490_000, () -> read.size() + " bytes");
        assertArrayEquals(Arrays.copyOf(TEXT, read.size()), read.toByteArray());
    }

    private static byte[] packed(int level, int length) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = CodecStreams.packing(new Compression(Codec.BROTLI, level), packed)) {
            out.write(TEXT, 0, length);
        }
        return packed.toByteArray();
    }

    private static InputStream unpacking(byte[] packed) throws IOException {
        return CodecStreams.unpacking(Codec.BROTLI, new ByteArrayInputStream(packed));
    }
}
