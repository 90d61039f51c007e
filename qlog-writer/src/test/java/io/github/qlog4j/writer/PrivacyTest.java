package io.github.qlog4j.writer;

import static io.github.qlog4j.testing.StrictJson.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdInputStream;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.qpack.QpackTable;
import io.github.qlog4j.api.qpack.QpackTableUpdate;
import io.github.qlog4j.api.quic.KeyType;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrivacyTest implements CheckedOutside {
    private static final String SECRET = "hunter2-hunter2!";
    private static final byte[] SECRET_BYTES = SECRET.getBytes(StandardCharsets.US_ASCII);
    private static final Pattern LEAK =
            Pattern.compile(SECRET + "|" + HexFormat.of().formatHex(SECRET_BYTES));
    private static final String ODCID = HexFormat.of().formatHex(Written.ODCID);
    private static final byte[] ADDRESS = {(byte) 198, 51, 100, 77};
    private static final int SECRETS_IN_ALL_SCHEMAS = 21;
    private static final int SECRETS_IN_QPACK = 11;

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void secretsAreLeftOutByDefault(Schema schema) {
        Written written = Written.by(QlogWriter.builder().schema(schema), directory, trace -> logAll(trace, schema));

        String text = QlogFile.text(written.path());
        assertEquals(0, leaks(text));
        List.of(ODCID, "198.51.100.77", "/public").forEach(kept -> assertTrue(text.contains(kept), kept));
        keepForChecker(written.path());
    }

    @Test
    void withoutRedactionEverySecretIsWritten() {
        Written written = Written.by(
                QlogWriter.builder().redaction(Redaction.NONE), directory, trace -> logAll(trace, Schema.V0_3));

        assertEquals(SECRETS_IN_ALL_SCHEMAS + SECRETS_IN_QPACK, leaks(QlogFile.text(written.path())));
    }

    @ParameterizedTest
    @EnumSource
    void strictAlsoHidesAddressesConnectionIdsAndAllHeaderValues(Schema schema) {
        Written written =
                Written.byAgent(QlogWriter.builder().schema(schema).redaction(Redaction.STRICT), directory, qlog -> {
                    try (Trace trace = qlog.newTrace(VantagePoint.SERVER)
                            .odcid(Written.ODCID)
                            .tuple("198.51.100.77:1")
                            .open()) {
                        logAll(trace, schema);
                    }
                });

        String text = written.path().getFileName() + QlogFile.text(written.path());
        assertEquals(0, leaks(text));
        List.of(ODCID, "198.51.100.77", "/public").forEach(hidden -> assertFalse(text.contains(hidden), hidden));
        keepForChecker(written.path());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void aPseudonymIsTheKeyedHashAndTheSameEverywhere(int keyRepeats) throws Exception {
        String key = "fleet key".repeat(keyRepeats);
        Mac hmac = Mac.getInstance("HmacSHA256");
        hmac.init(new SecretKeySpec(key.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
        String pseudonym = HexFormat.of().formatHex(hmac.doFinal(Written.ODCID), 0, Written.ODCID.length);

        Written written = Written.by(
                QlogWriter.builder().redaction(Redaction.STRICT).redactionKey(key),
                directory,
                trace -> trace.quic()
                        .connectionIdUpdated(Initiator.LOCAL)
                        .newId(Written.ODCID)
                        .oldId(new byte[0])
                        .log());

        assertEquals(pseudonym + "_server.sqlog", written.path().getFileName().toString());
        assertEquals(
                pseudonym,
                written.file()
                        .trace()
                        .getAsJsonObject("common_fields")
                        .get("group_id")
                        .getAsString());
        assertEquals(json("{'owner':'local','old':'','new':'" + pseudonym + "'}"), written.firstData());
    }

    @Test
    void withoutAKeyTwoAgentsCannotBeLinked() {
        QlogWriter writer = QlogWriter.builder().redaction(Redaction.STRICT);

        assertNotEquals(
                Written.by(writer, directory, trace -> {}).path().getFileName(),
                Written.by(writer, directory, trace -> {}).path().getFileName());
    }

    @Test
    void theSpoolOfAnOpenBrotliTraceIsRedactedToo() throws Exception {
        try (Qlog qlog = QlogWriter.builder()
                        .directory(directory)
                        .compression(Codec.BROTLI)
                        .start();
                Trace trace = qlog.openTrace(Written.ODCID, VantagePoint.SERVER)) {
            logAll(trace, Schema.V0_3);
            assertTrue(qlog.flush(Duration.ofMinutes(1)));

            try (InputStream spool = new ZstdInputStream(
                    Files.newInputStream(QlogFile.list(directory).get(0)))) {
                String text = new String(spool.readAllBytes(), StandardCharsets.UTF_8);
                assertTrue(text.contains("/public"));
                assertEquals(0, leaks(text));
            }
        }
    }

    private static long leaks(String text) {
        return LEAK.matcher(text).results().count();
    }

    private static void logAll(Trace trace, Schema schema) {
        trace.quic()
                .connectionStarted()
                .remoteAddress(ADDRESS, 1)
                .localConnectionId(Written.ODCID)
                .tuple("198.51.100.77")
                .log();
        trace.quic()
                .keyUpdated(KeyType.SERVER_ONE_RTT_SECRET)
                .oldKey(SECRET_BYTES)
                .newKey(SECRET_BYTES)
                .log();
        trace.quic()
                .keyDiscarded(KeyType.CLIENT_INITIAL_SECRET)
                .key(SECRET_BYTES)
                .log();
        trace.quic()
                .parametersSet()
                .statelessResetToken(SECRET_BYTES)
                .originalDestinationConnectionId(Written.ODCID)
                .preferredAddress(ADDRESS, 2)
                .preferredConnectionId(Written.ODCID)
                .preferredStatelessResetToken(SECRET_BYTES)
                .log();
        trace.quic()
                .packetSent(PacketType.INITIAL)
                .dcid(Written.ODCID)
                .token(SECRET_BYTES)
                .tokenDetail("user", SECRET)
                .rawData(SECRET_BYTES)
                .statelessResetToken(SECRET_BYTES)
                .newTokenFrame(16)
                .frameToken(SECRET_BYTES)
                .frameTokenDetail(SECRET, 1)
                .newConnectionIdFrame(1, 0, Written.ODCID)
                .frameStatelessResetToken(SECRET_BYTES)
                .streamFrame(0, 0, 16, true)
                .frameRawData(SECRET_BYTES)
                .log();
        trace.quic().udpDatagramsSent().datagram(16).datagramData(SECRET_BYTES).log();
        trace.quic().streamDataMoved().rawData(SECRET_BYTES).log();
        trace.http3()
                .frameParsed(0, Http3FrameType.HEADERS)
                .rawData(SECRET_BYTES)
                .header(":path", "/public")
                .header("CooKIE", SECRET)
                .header("Set-Cookie", SECRET)
                .header("AUTHORIZATION", SECRET)
                .header("proxy-authorization", SECRET)
                .header("X-Api-Key", SECRET)
                .log();
        if (schema == Schema.V0_3) {
            logQpack(trace);
        }
    }

    private static void logQpack(Trace trace) {
        trace.qpack()
                .headersDecoded(0, false, 0)
                .header("Cookie", SECRET)
                .literalWithName(QpackTable.STATIC, 5, false, false, false)
                .value(SECRET)
                .literalWithName(QpackTable.STATIC, 14, false, false, false)
                .value(SECRET)
                .literalWithName(QpackTable.STATIC, 1, false, false, false)
                .value("/public")
                .literalWithName(QpackTable.DYNAMIC, 1, false, false, false)
                .value(SECRET)
                .literalWithoutName(false, false, false)
                .value(SECRET)
                .name("Authorization")
                .log();
        trace.qpack()
                .instructionCreated()
                .insertWithNameReference(QpackTable.STATIC, 84, true)
                .value(SECRET)
                .rawData(SECRET_BYTES)
                .log();
        trace.qpack()
                .instructionParsed()
                .insertWithoutNameReference(true, true)
                .name("cookie")
                .value(SECRET)
                .log();
        trace.qpack()
                .dynamicTableUpdated(Initiator.LOCAL, QpackTableUpdate.INSERTED)
                .entry(0)
                .name("set-cookie")
                .value(SECRET)
                .entry(1)
                .value(SECRET)
                .entry(2)
                .name("accept")
                .value(SECRET)
                .name(null, 0, 0)
                .log();
    }
}
