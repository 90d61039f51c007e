package io.github.qlog4j.tools.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds out from the first bytes how a file is packed and encoded, and gives its content as UTF-8 JSON. */
public final class Decoding {
    private static final int MAGIC = 4;
    private static final int GLANCE = 32;
    /** Brotli has no magic number, and its tables can take some kilobytes before the first byte comes out. */
    private static final int BROTLI_TRIAL = 32 << 10;

    private static final int MAX_LAYERS = 3;

    private Decoding() {}

    static InputStream json(InputStream raw, Consumer<String> problems) throws IOException {
        Peeked in = unpacked(raw, problems);
        return isCbor(in.head) ? new CborText(in, problems) : inUtf8(in);
    }

    /** The content of a text file, in UTF-8. */
    public static InputStream text(InputStream raw, Consumer<String> problems) throws IOException {
        return inUtf8(unpacked(raw, problems));
    }

    private static InputStream inUtf8(Peeked in) {
        Charset wide = wideCharset(in.head);
        return wide == null ? in : new WideText(in, wide);
    }

    /** The content without its compression, which fails on damage instead of going on. */
    public static InputStream unpack(InputStream raw) throws IOException {
        List<String> problems = new ArrayList<>();
        InputStream content = unpacked(raw, problems::add);
        return new BlockStream() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = content.read(target, offset, length);
                if (!problems.isEmpty()) {
                    throw new IOException(problems.get(0));
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                content.close();
            }
        };
    }

    private static Peeked unpacked(InputStream raw, Consumer<String> problems) throws IOException {
        InputStream in = raw;
        try {
            for (int layer = 0; layer <= MAX_LAYERS; layer++) {
                Peeked peeked = Peeked.of(in, MAGIC, GLANCE);
                if (startsWith(peeked.head, "1f8b08")) {
                    in = Inflated.gzip(peeked, problems);
                } else if (startsWith(peeked.head, "28b52ffd") || isSkippableZstdFrame(peeked.head)) {
                    in = new ZstdFrames(peeked, problems);
                } else if (isText(peeked.head)) {
                    return peeked;
                } else {
                    peeked = Peeked.of(peeked, BROTLI_TRIAL, BROTLI_TRIAL);
                    if (!isBrotli(peeked.head)) {
                        return peeked;
                    }
                    in = Inflated.brotli(peeked, problems);
                }
            }
            throw new Refusal("compressed more than " + MAX_LAYERS + " times over");
        } catch (IOException e) {
            in.close();
            throw e;
        } catch (LinkageError e) {
            in.close();
            throw new Refusal("needs the native zstd or brotli decoder, which did not load: " + e.getMessage());
        }
    }

    private static boolean isBrotli(byte[] head) throws IOException {
        try (InputStream trial = Inflated.brotli(new ByteArrayInputStream(head), problem -> {})) {
            byte[] content = trial.readNBytes(GLANCE);
            // Any bytes may decode as a stored block, which gives a later part of the same bytes.
            return content.length == GLANCE && (opensJson(content) || wideCharset(content) != null || isCbor(content));
        }
    }

    private static boolean opensJson(byte[] content) {
        String text = new String(content, StandardCharsets.UTF_8);
        return text.matches("(?s)\ufeff?[\\s\u001e]*(//.*|(\\[\\s*)?\\{\\s*(\".*)?)");
    }

    private static boolean isText(byte[] head) {
        if (startsWith(head, "efbbbf") || wideCharset(head) != null) {
            return true;
        }
        for (byte b : head) {
            if (b < ' ' && b != '\n' && b != '\r' && b != '\t' && b != Cursor.SEPARATOR) {
                return false;
            }
        }
        return true;
    }

    /** By the byte-order mark, or by where the zeros stand among the first characters, which are ASCII. */
    private static @Nullable Charset wideCharset(byte[] head) {
        if (head.length < MAGIC) {
            return null;
        }
        StringBuilder zeros = new StringBuilder();
        for (int i = 0; i < Math.min(8, head.length); i++) {
            zeros.append(head[i] == 0 ? '0' : head[i] > 0 ? 'x' : '?');
        }
        String shape = zeros.toString();
        if (startsWith(head, "fffe0000") || shape.equals("x000x000")) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(head, "0000feff") || shape.equals("000x000x")) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(head, "fffe") || shape.equals("x0x0x0x0")) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(head, "feff") || shape.equals("0x0x0x0x") ? StandardCharsets.UTF_16BE : null;
    }

    /** The tag that marks CBOR, or a map whose first key is text. */
    private static boolean isCbor(byte[] head) {
        return startsWith(head, "d9d9f7") || (head.length > 1 && (head[0] & 0xe0) == 0xa0 && (head[1] & 0xe0) == 0x60);
    }

    private static boolean isSkippableZstdFrame(byte[] head) {
        return head.length >= MAGIC
                && (head[0] & 0xf0) == 0x50
                && startsWith(Arrays.copyOfRange(head, 1, MAGIC), "2a4d18");
    }

    private static boolean startsWith(byte[] head, String hex) {
        byte[] prefix = HexFormat.of().parseHex(hex);
        return head.length >= prefix.length && Arrays.equals(head, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** A stream whose first bytes are known. A read never waits once it has something, as a live file needs. */
    private static final class Peeked extends PushbackInputStream {
        final byte[] head;

        private Peeked(InputStream in, byte[] head) throws IOException {
            super(in, Math.max(1, head.length));
            this.head = head;
            unread(head);
        }

        static Peeked of(InputStream in, int atLeast, int atMost) throws IOException {
            byte[] head = new byte[atMost];
            int length = 0;
            for (int count; length < atLeast && (count = in.read(head, length, atMost - length)) >= 0; ) {
                length += count;
            }
            return new Peeked(in, Arrays.copyOf(head, length));
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int held = buf.length - pos;
            return super.read(target, offset, held > 0 ? Math.min(held, length) : length);
        }
    }
}
