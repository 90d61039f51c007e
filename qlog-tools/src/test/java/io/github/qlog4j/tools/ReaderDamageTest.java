package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.bytes;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.packets;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReaderDamageTest {
    private static List<String> framings(List<String> events) {
        String sequence = sequence(HEADER_03, events);
        return List.of(sequence, sequence.replace("\u001e", ""), Samples.contained(events));
    }

    @Test
    void aFileCutAnywhereGivesItsWholeEventsAndAWarning() throws IOException {
        for (String text : framings(packets(3))) {
            for (int end = text.indexOf("{\"time\"") + 1; end < text.length(); end++) {
                String cut = text.substring(0, end);
                Read read = Read.of(cut);
                assertEquals(
                        cut.split("\"ping\"}]}}", -1).length - 1, read.events().size(), cut);
                boolean betweenRecords = !text.contains("traces") && cut.strip().endsWith("]}}");
                assertEquals(betweenRecords, read.warnings().isEmpty(), cut);
            }
        }
    }

    @Test
    void aRecordWithAnyPartMissingHarmsNoOther() throws IOException {
        String whole = packets(2).get(1);
        for (int at = 1; at < whole.length(); at++) {
            for (String damaged : List.of(whole.substring(0, at), whole.substring(at))) {
                List<String> events = new ArrayList<>(packets(4));
                events.set(1, damaged);
                for (String text : framings(events)) {
                    Read read = Read.of(text);
                    assertEquals(List.of(0.0, 2.0, 3.0), read.times(), text);
                    assertFalse(read.warnings().isEmpty(), text);
                }
            }
        }
    }

    @Test
    void damageInATracesLastEventDoesNotJoinTheTraces() throws IOException {
        String whole = packets(2).get(1);
        for (int at = 1; at < whole.indexOf("[{"); at++) {
            String text = Samples.contained(List.of(packets(1).get(0), whole.substring(0, at)), packets(3));
            assertEquals(
                    List.of(1, 3),
                    Read.of(text).byTrace().stream().map(List::size).toList(),
                    text);
        }
    }

    @Test
    void aWarningNamesTheInputAndThePlace() throws IOException {
        List<String> events = new ArrayList<>(packets(9000));
        events.set(8000, "{'time':\0\0\0");
        String text = sequence(HEADER_03, events);
        Read read = Read.of(text);
        assertEquals(8999, read.events().size());
        assertEquals(1, read.warnings().size());
        String place = "sample: line 8002 (byte " + text.indexOf("{\"time\":\0") + "): skipped 12 bytes";
        assertTrue(read.warnings().get(0).toString().startsWith(place), read.warnings()::toString);
    }

    @Test
    void stringsThatAStackDidNotEscapeAreRead() throws IOException {
        for (String text : framings(List.of(event(1, "a:b", "{'reason':'café\tx'}")))) {
            Read read = Read.of(text.getBytes(StandardCharsets.ISO_8859_1));
            assertEquals("caf\ufffd\tx", read.events().get(0).data().get("reason"));
            assertTrue(read.warnings().get(0).message().contains("not UTF-8"));
        }
    }

    @Test
    void eventsAreReadWithoutTheirHeader() throws IOException {
        String text = sequence(HEADER_03, packets(3));
        for (String broken :
                List.of(text.substring(20), text.substring(text.indexOf('\n')), text.replaceFirst(":", "!"))) {
            Read read = Read.of(broken);
            assertEquals(List.of(0.0, 1.0, 2.0), read.times());
            assertTrue(read.warnings().toString().contains("the header is missing"));
        }
    }

    @Test
    void aCutStreamGivesWhatItHolds() throws IOException {
        byte[] plain = bytes(sequence(HEADER_03, packets(5000)));
        for (byte[] packed : List.of(Samples.gzip(plain), Samples.zstd(plain), Samples.brotli(plain, 4, 22))) {
            Read read = Read.of(Arrays.copyOf(packed, packed.length - 5));
            assertTrue(read.events().size() > 3000, () -> read.events().size() + " events");
            assertTrue(read.warnings().toString().contains("stream ends early"), read.warnings()::toString);
        }
    }

    @Test
    void readingGoesOnAfterADamagedZstdFrame() throws IOException {
        byte[] first = Samples.zstd(bytes(sequence(HEADER_03, packets(2))));
        byte[] last = Samples.zstd(bytes(Samples.quoted("\u001e" + event(9, "a:b", "{}") + "\n")));
        byte[] damaged = last.clone();
        damaged[4] |= 8; // A reserved bit of the frame's header.
        Read read = Read.of(Samples.join(first, damaged, last));
        assertEquals(List.of(0.0, 1.0, 9.0), read.times());
        assertTrue(read.warnings().get(0).message().contains("damaged zstd frame"));
    }

    @Test
    void whatIsNoQlogIsSaidToBeSo() throws IOException {
        assertRefused("the file is empty", new byte[0]);
        assertRefused("the file is empty", bytes("\ufeff \n"));
        assertRefused("the file is empty", Samples.gzip(new byte[0]));
        assertRefused("not a qlog file", bytes("hello, world\n"));
        assertRefused("not a qlog file", bytes("{\"name\":\"package\",\"version\":2}"));
        assertRefused("not a qlog file", bytes("[1,2,3]"));
        assertRefused("not a qlog file", HexFormat.of().parseHex("d4c3b2a1020004000000000000000000"));
    }

    @Test
    void eachLimitGivesARefusalThatNamesIt() throws IOException {
        String open = sequence(HEADER_03) + "\u001e{\"time\":1,\"name\":\"a:b\",\"data\":";
        assertRefused("nested deeper than the limit of 128", bytes(open + "[".repeat(100_000)));
        assertRefused("window is above the limit of 128 MiB", HexFormat.of().parseHex("28b52ffd00a0010000"));
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                Arrays.fill(target, offset, offset + length, (byte) 'x');
                return length;
            }
        };
        InputStream in = new SequenceInputStream(new ByteArrayInputStream(bytes(open + "\"")), endless);
        String message =
                assertThrows(QlogFormatException.class, () -> Read.of(in)).getMessage();
        assertTrue(message.matches("sample: the record at line 2 .* above the limit of 16 MiB"), message);
    }

    @Test
    void aRecordWithinTheLimitsIsRead() throws IOException {
        String data = "{'deep':" + "[".repeat(120) + "]".repeat(120) + ",'long':'" + "x".repeat(15 << 20) + "'}";
        Read read = Read.of(sequence(HEADER_03, event(1, "a:b", data)));
        assertEquals(15 << 20, ((String) read.events().get(0).data().get("long")).length());
    }

    private static void assertRefused(String cause, byte[] input) {
        String message =
                assertThrows(QlogFormatException.class, () -> Read.of(input)).getMessage();
        assertTrue(message.startsWith("sample: ") && message.contains(cause), message);
    }
}
