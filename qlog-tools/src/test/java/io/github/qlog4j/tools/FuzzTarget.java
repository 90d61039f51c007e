package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.tools.input.PlainJsonTest;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.report.Timeline;
import io.github.qlog4j.tools.schema.Checker;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.schema.Draft;
import io.github.qlog4j.tools.schema.EventNames;
import io.github.qlog4j.tools.schema.Findings;
import io.github.qlog4j.tools.schema.Redacting;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Connection;
import io.github.qlog4j.writer.option.Redaction;
import java.io.IOException;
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
        PlainJsonTest.agreesWithJackson(input);
        Read read;
        try {
            read = Read.of(input);
        } catch (QlogFormatException refusal) {
            assertTrue(refusal.getMessage().startsWith("sample: "));
            return;
        }
        // Each of these takes the events apart, so an input goes to one of them.
        for (int i = 0; i < read.traces().size(); i++) {
            read.byTrace().get(i).forEach(use(input.length % 6, read.traces().get(i)));
        }
    }

    private static Consumer<QlogEvent> use(int choice, QlogTrace trace) {
        if (choice == 4) {
            return new Checker(trace, HEARD)::check;
        }
        if (choice == 5) {
            Connection connection = new Connection("", "", trace);
            Timeline timeline = new Timeline(connection);
            return event -> {
                timeline.add(EventNames.newest(event.name()), event);
                Json.parse(Json.text(Column.row(connection)));
            };
        }
        Conversion conversion =
                new Conversion(trace, List.of(Draft.values()).get(choice % 3), choice == 3 ? STRICT : NONE, HEARD);
        Json.parse(Json.text(conversion.traceFields()));
        return event -> Json.parse(Json.text(conversion.convert(event)));
    }
}
