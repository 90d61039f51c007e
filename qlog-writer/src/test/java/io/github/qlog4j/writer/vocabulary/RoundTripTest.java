package io.github.qlog4j.writer.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.format.codec.BlockUnpacker;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentProblems;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.format.segment.SegmentSet;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.FromSegments;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import io.github.qlog4j.writer.sink.Sink;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Drives every method with random and boundary values, in any order and also twice, and reads the values back. */
class RoundTripTest {
    private static final long SEED = Long.getLong("qlog4j.test.seed", 20_261_220);
    private static final int ROUNDS = 40;

    private final Set<Method> called = new HashSet<>();

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void everyValueComesBack(Schema schema) throws Exception {
        Arguments source = new Arguments(new Random(SEED + schema.name().hashCode()));
        List<JsonObject> expected = new ArrayList<>();
        List<Set<String>> missing = new ArrayList<>();
        try (Qlog qlog = QlogWriter.builder()
                        .directory(directory)
                        .schema(schema)
                        .redaction(Redaction.NONE)
                        .overflow(Overflow.BLOCK)
                        .start();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.CLIENT)) {
            for (int round = 0; round < ROUNDS; round++) {
                for (DeclaredEvent event : Declared.VOCABULARY.events()) {
                    List<Invocation> calls = draw(event, round, source);
                    log(trace, event, calls);
                    missing.add(new HashSet<>());
                    expected.add(ExpectedEvent.of(event, schema, calls, missing.get(expected.size())));
                }
            }
        }

        List<JsonObject> written = QlogFile.only(directory).events();
        assertEquals(expected.size(), written.size());
        for (int i = 0; i < written.size(); i++) {
            written.get(i).remove("time");
            JsonObject event = missing.get(i).isEmpty() ? written.get(i) : unwrap(written.get(i), missing.get(i));
            assertEquals(expected.get(i), event, "event " + i + " with seed " + SEED);
        }
        assertTrue(missing.stream().anyMatch(fields -> !fields.isEmpty()), "no required argument was null");
        for (DeclaredEvent event : Declared.VOCABULARY.events()) {
            for (Method method : Class.forName(event.builder().toString()).getMethods()) {
                boolean setter = Modifier.isAbstract(method.getModifiers())
                        && !method.getName().equals("log");
                assertTrue(!setter || called.contains(method), () -> "never called: " + method);
            }
        }
    }

    /** For the journal, the first trace to be finished holds up the rest until closing gives up. */
    @ParameterizedTest
    @CsvSource({"V0_3, NONE", "DRAFT_10, SECRETS", "DRAFT_13, STRICT", "V0_3, STRICT"})
    void compactRecordsAndTheJournalGiveWhatPlainOnesDo(Schema schema, Redaction redaction) throws Exception {
        Function<String, QlogWriter> writer = name -> QlogWriter.builder()
                .directory(directory.resolve(name))
                .schema(schema)
                .redaction(redaction)
                .redactionKey("key")
                .threads(1)
                .overflow(Overflow.BLOCK)
                .flushInterval(Duration.ofHours(1))
                .clocks(() -> 0, InstantSource.fixed(Instant.EPOCH.plusSeconds(1)));
        CompletableFuture<Void> released = new CompletableFuture<>();
        Sink stalling = () -> piece -> {
            if (piece.isLast()) {
                released.join();
            }
        };
        logAll(writer.apply("plain"), 0);
        logAll(writer.apply("compact"), 300);
        logAll(writer.apply("journal").sink(stalling).closeTimeout(Duration.ofMillis(1)), 300);
        released.complete(null);
        String journal;
        try (Stream<Path> files = Files.walk(directory)) {
            journal = Files.readString(
                    files.filter(file -> file.toString().endsWith(".journal"))
                            .findFirst()
                            .orElseThrow(),
                    StandardCharsets.ISO_8859_1);
        }
        QlogWriter.builder()
                .directory(directory.resolve("journal"))
                .closeTimeout(Duration.ofMinutes(10))
                .start()
                .close();

        for (Path plain : QlogFile.list(directory.resolve("plain"))) {
            String expected = Files.readString(plain);
            assertEquals(expected, Files.readString(directory.resolve("compact").resolve(plain.getFileName())));
            String recovered = Files.readString(directory.resolve("journal").resolve(plain.getFileName()));
            assertEquals(expected, recovered.substring(0, recovered.lastIndexOf(0x1e)));
        }
        assertEquals(ROUNDS / 4, QlogFile.list(directory.resolve("plain")).size());
        assertEquals(redaction == Redaction.NONE, journal.contains("hunter2"));
        assertEquals(redaction != Redaction.STRICT, journal.contains("peer.example"));
    }

    /** Also when the agent had another schema, and with segments so small that each trace goes through many. */
    @ParameterizedTest
    @EnumSource
    void segmentsGiveWhatFilesDo(Redaction redaction) throws Exception {
        for (Schema schema : Schema.values()) {
            TimeFormat times = schema == Schema.V0_3
                    ? TimeFormat.DELTA
                    : schema == Schema.DRAFT_10 ? TimeFormat.ABSOLUTE : TimeFormat.RELATIVE;
            Function<String, QlogWriter> writer = name -> {
                Random steps = new Random(SEED);
                AtomicLong now = new AtomicLong();
                return QlogWriter.builder()
                        .directory(directory.resolve(schema + name))
                        .schema(schema)
                        .timeFormat(times)
                        .redaction(redaction)
                        .redactionKey("key")
                        .threads(1)
                        .memoryBytes(8 << 20)
                        .overflow(Overflow.BLOCK)
                        // Now and then it goes back.
                        .clocks(
                                () -> now.addAndGet(steps.nextInt(3_000_000) - 500_000),
                                InstantSource.fixed(Instant.ofEpochSecond(1_700_000_000, 123_456_789)));
            };
            logAll(writer.apply("files"), 0);
            logAll(writer.apply("same").mode(Mode.ON_DEMAND), 0);
            logAll(
                    writer.apply("other")
                            .mode(Mode.ON_DEMAND)
                            .schema(Schema.V0_3)
                            .compression(Codec.GZIP)
                            .segmentBytes(16 << 10),
                    0);

            Set<String> expected = QlogFile.list(directory.resolve(schema + "files")).stream()
                    .map(QlogFile::text)
                    .collect(Collectors.toSet());
            assertEquals(ROUNDS / 4, expected.size());
            assertEquals(
                    expected,
                    Set.copyOf(FromSegments.read(directory.resolve(schema + "same"), null)
                            .texts()));
            assertEquals(
                    expected,
                    Set.copyOf(FromSegments.read(directory.resolve(schema + "other"), schema)
                            .texts()));
            assertTrue(QlogFile.list(directory.resolve(schema + "other")).size() > 2);

            String stored =
                    unpacked(QlogFile.list(directory.resolve(schema + "same")).get(0));
            assertEquals(redaction == Redaction.NONE, stored.contains("hunter2"));
            assertEquals(redaction != Redaction.STRICT, stored.contains("peer.example"));
        }
    }

    /** All that a segment's blocks hold, also what no JSON would show. */
    private static String unpacked(Path segment) throws IOException {
        StringBuilder all = new StringBuilder(Files.readString(segment, StandardCharsets.ISO_8859_1));
        BlockUnpacker unpacker = new BlockUnpacker();
        SegmentReading reading = new SegmentReading(
                (packed, start, length) -> {
                    ByteReader items = unpacker.unpack(packed, start, length);
                    all.append(new String(items.array(), 0, items.remaining(), StandardCharsets.ISO_8859_1));
                    return items;
                },
                SegmentProblems.IGNORED);
        try (GatheredTraces traces = new SegmentSet(List.of(segment), reading).readAll(reading)) {
            while (traces.next() != null) {}
        }
        return all.toString();
    }

    /** @param crowd how many other traces log first, which makes the rest compact */
    private void logAll(QlogWriter writer, int crowd) throws Exception {
        Arguments source = new Arguments(new Random(SEED));
        List<Trace> traces = new ArrayList<>();
        try (Qlog qlog = writer.start()) {
            for (int i = 0; i < crowd; i++) {
                traces.add(qlog.openTrace(null, VantagePoint.SERVER));
                traces.get(i).loglevel().info("x").log();
            }
            for (int round = 0; round < ROUNDS / 4; round++) {
                Trace trace = qlog.newTrace(VantagePoint.NETWORK)
                        .odcid(new byte[] {1, (byte) round})
                        .flow(VantagePoint.CLIENT)
                        .title("t\"")
                        .description("d")
                        .vantagePointName("n")
                        .groupId(round % 2 == 0 ? "peer.example" : null)
                        .tuple("peer.example")
                        .commonField("a", round)
                        .commonField("b", true)
                        .commonField("c", "é")
                        .open();
                traces.add(trace);
                for (DeclaredEvent event : Declared.VOCABULARY.events()) {
                    log(trace, event, draw(event, round, source));
                }
                // The first of two values is written nowhere, and must not be in the journal either.
                trace.qpack()
                        .dynamicTableUpdated(null, null)
                        .entry(1)
                        .value("hunter2")
                        .value("hunter2")
                        .name("cookie")
                        .tuple("peer.example")
                        .tuple("peer.example")
                        .log();
            }
        }
        assertFalse(traces.get(0).isOpen());
    }

    private static JsonObject unwrap(JsonObject warning, Set<String> missing) {
        assertTrue(warning.get("name").getAsString().endsWith(":warning"), () -> missing + " in " + warning);
        String message = warning.getAsJsonObject("data").get("message").getAsString();
        assertTrue(missing.stream().anyMatch(field -> message.contains("required " + field + " ")), message);
        return warning.getAsJsonObject("invalid_event");
    }

    /** The first rounds call every method; the others a few, or a few groups of neighbours such as a frame's. */
    private static List<Invocation> draw(DeclaredEvent event, int round, Arguments source) throws Exception {
        Random random = source.random();
        List<Invocation> calls = new ArrayList<>();
        double chance = round < 3 ? 1 : Math.pow(random.nextDouble(), 3);
        for (int repeat = 0; repeat <= round % 2; repeat++) {
            for (SetterCall call : event.setters()) {
                for (ExecutableElement overload : call.overloads()) {
                    if (random.nextDouble() < chance) {
                        calls.add(Invocation.draw(call, overload, source));
                    }
                }
            }
        }
        if (round % 3 > 0) {
            Collections.shuffle(calls, random);
        }
        List<ExecutableElement> starts = event.begin().overloads();
        calls.add(0, Invocation.draw(event.begin(), starts.get(round % starts.size()), source));
        return calls;
    }

    private void log(Trace trace, DeclaredEvent event, List<Invocation> calls) throws Exception {
        Object target = Invocation.groupOf(trace, event);
        for (Invocation call : calls) {
            target = call.applyTo(target);
            called.add(call.method());
            for (Object argument : call.arguments()) {
                // The caller may reuse what it passed as soon as the call returns.
                if (argument instanceof byte[] bytes) {
                    Arrays.fill(bytes, (byte) '!');
                } else if (argument instanceof StringBuilder text) {
                    text.setLength(0);
                } else if (argument instanceof ByteBuffer buffer) {
                    assertEquals(3, buffer.position());
                }
            }
        }
        ((EventBuilder<?>) target).log();
    }
}
