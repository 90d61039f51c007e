package io.github.qlog4j.netty.connection;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.writer.QlogWriter;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerSettingsTest {
    @TempDir
    Path directory;

    /** Each part is a stream's ID, an offset and bytes. */
    @ParameterizedTest
    @CsvSource({
        "2 0 0004050644000709, true",
        "6 0 02 / 2 4 44000709 / 2 0 0004 / 2 0 00040506, true",
        "2 0 00040506440007, false",
        "2 0 00040406440007, false",
        "2 0 0004ffffffffffffffff, false",
        "2 0 0204050644000709, false"
    })
    void onlyAWholeFrameOnAControlStreamIsLogged(String parts, boolean isLogged) {
        try (Qlog qlog = QlogWriter.builder().directory(directory).start()) {
            PeerSettings settings = new PeerSettings(qlog.openTrace(null, VantagePoint.SERVER));
            settings.onUnreadStream();
            for (String part : parts.split(" / ", -1)) {
                String[] words = part.split(" ", -1);
                byte[] bytes = Wire.hex("ff" + words[2]);
                settings.onStreamStart(
                        Long.parseLong(words[0]), Integer.parseInt(words[1]), bytes, 1, bytes.length - 1);
            }
            assertEquals(!isLogged, settings.takeTurn());
        }

        assertEquals(
                Collections.nCopies(
                        isLogged ? 1 : 0,
                        JsonParser.parseString("{owner:remote,max_field_section_size:1024,blocked_streams_count:9}")),
                QlogFile.only(directory).data("parameters_set"));
    }
}
