package io.github.qlog4j.tools.input;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import io.github.qlog4j.tools.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.function.Consumer;

/** CBOR as JSON text, so that one framing serves both. Byte strings become hex, as qlog writes them in JSON. */
final class CborText extends Recoded {
    private static final CBORFactory CBOR =
            CBORFactory.builder().streamReadConstraints(Syntax.CONSTRAINTS).build();
    private static final int PIECE = 32 << 10;

    private final JsonParser parser;
    private final JsonGenerator json = Json.generator(piece);
    private final Consumer<String> problems;
    private long tokenBytes;

    CborText(InputStream in, Consumer<String> problems) throws IOException {
        super(in);
        this.problems = problems;
        parser = CBOR.createParser(new BlockStream() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (tokenBytes > Limits.RECORD_BYTES) {
                    throw new Refusal("a CBOR value is above the limit of " + Limits.RECORD_MIB + " MiB");
                }
                int count = in.read(target, offset, length);
                tokenBytes += count;
                return count;
            }
        });
    }

    @Override
    boolean produce() throws IOException {
        try {
            while (piece.size() < PIECE) {
                tokenBytes = 0;
                JsonToken token = parser.nextToken();
                if (token == null) {
                    return false;
                }
                copy(token);
            }
            return true;
        } catch (StreamConstraintsException e) {
            throw new Refusal("the CBOR is beyond a limit: " + Syntax.reason(e));
        } catch (JsonProcessingException e) {
            problems.accept("the CBOR is cut off or damaged (" + Syntax.reason(e) + ")");
            return false;
        } finally {
            json.flush();
        }
    }

    private void copy(JsonToken token) throws IOException {
        if (token == JsonToken.VALUE_EMBEDDED_OBJECT && parser.getEmbeddedObject() instanceof byte[] bytes) {
            json.writeString(HexFormat.of().formatHex(bytes));
        } else {
            json.copyCurrentEvent(parser);
        }
    }
}
