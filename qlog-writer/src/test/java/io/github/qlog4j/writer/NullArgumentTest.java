package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.quic.KeyType;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Null for a required argument leaves the file valid, loses nothing, and says what was wrong. */
class NullArgumentTest implements CheckedOutside {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void aFieldWithAStandInGetsItAndAnyOtherPutsItsEventInAWarning(Schema schema) {
        Written written = Written.by(QlogWriter.builder().schema(schema), directory, trace -> {
            trace.quic().packetSent((PacketType) null).packetNumber(1).log();
            trace.loglevel().info(null).log();
            trace.quic().keyDiscarded((KeyType) null).keyPhase(7).log();
            trace.quic().packetSent(PacketType.ONE_RTT).maxStreamsFrame(null, 9).log();
            trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(2).log();
        });

        List<JsonObject> events = written.file().events();
        assertEquals(
                json("{'header':{'packet_type':'unknown','packet_number':1}}"),
                written.data().get(0));
        assertEquals(json("{'message':''}"), written.data().get(1));
        assertEquals(
                json("{'message':'qlog4j got null for the required key_type of the event in invalid_event'}"),
                written.data().get(2));
        assertTrue(
                events.get(2).get("invalid_event").toString().matches(".*:key_discarded.*:7.*"),
                events.get(2)::toString);
        assertTrue(written.data().get(3).toString().contains("required stream_type"), written.data()::toString);
        assertEquals(2, written.file().named("packet_sent").size());
        assertEquals(5, written.stats().eventsWritten());
        keepForChecker(written.path());
    }
}
