package io.github.qlog4j.format.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZstdFrameWalkTest {
    @Test
    void aFileIsWholeJustWhereAFrameEnds(@TempDir Path directory) throws IOException {
        byte[] noise = new byte[300];
        new Random(1).nextBytes(noise);
        ByteArrayOutputStream streamed = new ByteArrayOutputStream();
        try (OutputStream out = new ZstdOutputStream(streamed).setChecksum(true)) {
            out.write(noise);
            out.flush();
            out.write(new byte[300_000]);
        }
        byte[] skippable = HexFormat.of().parseHex("532a4d18020000000102");
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        Set<Integer> ends = new HashSet<>();
        for (byte[] frame : List.of(
                Zstd.compress(new byte[1]),
                Zstd.compress(noise),
                skippable,
                streamed.toByteArray(),
                Zstd.compress(new byte[400_000]))) {
            frames.write(frame);
            ends.add(frames.size());
        }

        Path path = Files.write(directory.resolve("frames.zst"), frames.toByteArray());
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            for (int size = frames.size(); size > 0; size--) {
                assertEquals(ends.contains(size), ZstdFrameWalk.endsWhole(file.truncate(size)), size + " bytes");
            }
        }
    }
}
