package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.bytes;

import io.github.qlog4j.testing.Jazzer;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.capture.CaptureFuzzTarget;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer on each target. Its name keeps it out of the usual tests; see CONTRIBUTING.md. */
class Fuzzing {
    @Test
    void findsNothingInTheReader(@TempDir Path directory) throws Exception {
        Jazzer.fuzz(FuzzTarget.class, "io.github.qlog4j.tools.**", 2048, seeds(directory));
    }

    @Test
    void findsNothingInTheDecoderOfSegments(@TempDir Path directory) throws Exception {
        Path all = Vocabulary.write(
                Vocabulary.writer().mode(Mode.ON_DEMAND).redaction(Redaction.NONE), directory, 1, true);
        Path released = Outside.root().resolve("qlog-tools/src/test/resources/released/0.2.0/segments/draft-13-gzip");
        Jazzer.fuzz(
                SegmentFuzzTarget.class,
                "io.github.qlog4j.format.**:io.github.qlog4j.writer.**",
                65_536,
                List.of(
                        SegmentFuzzTarget.seedOf(all, false),
                        SegmentFuzzTarget.seedOf(all, true),
                        SegmentFuzzTarget.seedOf(QlogFile.list(released).get(0), false)));
    }

    @Test
    void findsNothingInTheReaderOfCaptures() throws Exception {
        Jazzer.fuzz(CaptureFuzzTarget.class, "io.github.qlog4j.tools.capture.**", 1024, CaptureFuzzTarget.seeds());
    }

    private static List<byte[]> seeds(Path directory) throws Exception {
        List<byte[]> seeds = new ArrayList<>();
        String rows = Samples.quoted("{'traces':[{'events':[['1','transport','packet_sent',{'packet_type':'1RTT'}],[]],"
                + "'event_fields':['delta_time','category','event','data'],'configuration':{'time_units':'us'}},"
                + "{'error_description':'x'}],'qlog_version':'draft-01'}");
        for (String text : List.of(
                Samples.sequence(HEADER_03, Samples.packets(2)),
                Samples.contained(Samples.packets(2), Samples.packets(1)),
                rows)) {
            byte[] plain = bytes(text);
            seeds.addAll(List.of(
                    plain,
                    Samples.gzip(plain),
                    Samples.zstd(plain),
                    Samples.brotli(plain, 4, 16),
                    Samples.cbor(text),
                    text.getBytes(StandardCharsets.UTF_16)));
        }
        for (Schema schema : Schema.values()) {
            List<String> lines = Files.readAllLines(Vocabulary.write(
                    Vocabulary.writer().schema(schema).redaction(Redaction.NONE),
                    directory.resolve(schema.name()),
                    1,
                    true));
            String header = lines.get(0) + "\n";
            for (String line : lines.subList(1, lines.size())) {
                seeds.add(bytes(header + line));
                seeds.add(bytes(header.replace("\"0.3", "\"0.4").replace("-13", "-12") + line));
            }
        }
        return seeds;
    }
}
