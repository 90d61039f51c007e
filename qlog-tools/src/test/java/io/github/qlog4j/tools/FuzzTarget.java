package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.report.ConnectionReport;
import io.github.qlog4j.tools.report.Page;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.schema.Findings;
import io.github.qlog4j.tools.schema.Redacting;
import io.github.qlog4j.tools.schema.SchemaChecker;
import io.github.qlog4j.tools.schema.StandardEvents;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;

/** Whatever the input, the reader gives events or a refusal, and the commands take whatever it gives. */
public final class FuzzTarget {
    private static final Redacting STRICT = new Redacting(Redaction.STRICT, "key");
    private static final Redacting NONE = new Redacting(Redaction.NONE, "");
    private static final Findings HEARD = new Findings() {
        @Override
        public void error(String place, String problem) {}

        @Override
        public void note(String place, String remark) {}
    };

    private FuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Read read;
        try {
            read = Read.of(input);
        } catch (QlogFormatException refusal) {
            assertTrue(refusal.getMessage().startsWith("sample: "));
            return;
        }
        // Each of these takes the events apart, so an input goes to one of them.
        for (int i = 0; i < read.traces().size(); i++) {
            if (input.length % 6 == 5) {
                report(read.traces().get(i), read.byTrace().get(i));
            } else {
                read.byTrace()
                        .get(i)
                        .forEach(use(input.length % 6, read.traces().get(i)));
            }
        }
    }

    private static void report(QlogTrace trace, List<QlogEvent> events) throws IOException {
        Page page = new Page("");
        ConnectionReport report = page.addReport("", "", trace);
        StandardEvents standard = new StandardEvents(trace);
        for (QlogEvent event : events) {
            report.addAsWritten(event);
            report.add(standard.standardize(event), event);
        }
        page.write(OutputStream.nullOutputStream());
    }

    private static Consumer<QlogEvent> use(int choice, QlogTrace trace) {
        if (choice == 4) {
            return new SchemaChecker(trace, HEARD)::check;
        }
        Conversion conversion =
                new Conversion(trace, List.of(Schema.values()).get(choice % 3), choice == 3 ? STRICT : NONE, HEARD);
        Json.parse(Json.text(conversion.traceFields()));
        return event -> Json.parse(Json.text(conversion.convert(event)));
    }
}
