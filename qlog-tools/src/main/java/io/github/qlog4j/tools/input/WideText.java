package io.github.qlog4j.tools.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** UTF-16 or UTF-32 as UTF-8. */
final class WideText extends Recoded {
    private final Reader reader;
    private final Writer writer = new OutputStreamWriter(piece, StandardCharsets.UTF_8);
    private final char[] chars = new char[16 << 10];

    WideText(InputStream in, Charset charset) {
        super(in);
        reader = new InputStreamReader(in, charset);
    }

    @Override
    boolean produce() throws IOException {
        int count = reader.read(chars);
        writer.write(chars, 0, Math.max(0, count));
        writer.flush();
        return count >= 0;
    }
}
