package io.github.qlog4j.kafka.topic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.writer.option.Codec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FragmentTest {
    private static final byte[] KEY = Fragment.key(new UUID(1, 2));

    @Test
    void versionOneKeepsItsBytes() throws Exception {
        String released = "716c6f67" + "01" + "01" + "03" + "13" + "0000000000000005" + "0000000000000102" + "00000007"
                + "00000002" + "00000005" + "00000000" + "61625f7365727665722e73716c6f672e7a7374" + "480a" + "010203";
        PieceLabel piece = new PieceLabel("ab_server.sqlog.zst", 5, true, Codec.ZSTD, 258, 7);

        List<byte[]> values =
                Fragment.values(piece, StandardCharsets.US_ASCII.encode("H\n"), ByteBuffer.wrap(new byte[] {1, 2, 3}));

        assertEquals(
                List.of(released),
                values.stream().map(HexFormat.of()::formatHex).toList());
        assertEquals("00000000000000010000000000000002", HexFormat.of().formatHex(KEY));
        assertEquals(
                new Fragment(new UUID(1, 2), piece, 2, 5, 0, ByteBuffer.wrap(new byte[] {'H', '\n', 1, 2, 3})),
                Fragment.parse(KEY, HexFormat.of().parseHex(released)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 524_287, 524_288, 524_289, 5_000_000})
    void aBodyOfAnySizeFitsRecordsThatABrokerTakes(int size) throws Exception {
        byte[] body = new byte[size];
        new Random(size).nextBytes(body);
        ByteBuffer joined = ByteBuffer.allocate(size);

        for (byte[] value : Fragment.values(
                label("ab_server.sqlog"),
                ByteBuffer.wrap(body, 0, size / 3),
                ByteBuffer.wrap(body, size / 3, size - size / 3))) {
            Fragment fragment = Fragment.parse(KEY, value);
            assertTrue(value.length < 600_000);
            assertEquals(joined.position(), fragment.start());
            joined.put(fragment.bytes().duplicate());
            assertEquals(!joined.hasRemaining(), fragment.endsTrace());
        }

        assertEquals(ByteBuffer.wrap(body), joined.flip());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "..",
                "../ab_server.sqlog",
                "/ab_server.sqlog",
                "..\\ab_server.sqlog",
                "ab_server.sqlog/../../x",
                "ab_server.sqlog\0",
                "ab_server.sqlog\n",
                "ab_server.sqlog.part",
                ".collector",
                "ab_server.sh"
            })
    void onlyTheNamesOfAgentsPass(String name) {
        BadRecordException refusal = assertThrows(BadRecordException.class, () -> Fragment.parse(KEY, value(name)));
        assertEquals("its file name is not one that an agent gives", refusal.getMessage());
    }

    @Test
    void otherRecordsAreRefusedWithTheirCause() {
        byte[] good = value("ab_server.sqlog");
        byte[] newer = good.clone();
        newer[4] = 2;
        byte[] huge = ByteBuffer.wrap(good.clone()).putInt(32, 1 << 30).array();

        assertRefused("not from a qlog4j agent", KEY, null);
        assertRefused("not from a qlog4j agent", KEY, "{\"other\":1}".getBytes(StandardCharsets.UTF_8));
        assertRefused("newer collector", KEY, newer);
        assertRefused("wrong length", null, good);
        assertRefused("wrong length", new byte[3], good);
        assertRefused("out of range", KEY, huge);
        for (int length = 0; length < good.length - 8; length++) {
            assertRefused("", KEY, Arrays.copyOf(good, length));
        }
    }

    private static void assertRefused(String cause, byte[] key, byte[] value) {
        String message = assertThrows(BadRecordException.class, () -> Fragment.parse(key, value))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static byte[] value(String name) {
        return Fragment.values(label(name), ByteBuffer.allocate(0), ByteBuffer.allocate(8))
                .get(0);
    }

    private static PieceLabel label(String name) {
        return new PieceLabel(name, 0, true, Codec.NONE, 0, 0);
    }
}
