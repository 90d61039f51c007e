package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.output.Extension;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.schema.Dialect;
import io.github.qlog4j.tools.schema.Draft;
import io.github.qlog4j.tools.schema.Redacting;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.config.Environment;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.option.Redaction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that writes qlog. */
abstract class Rewriting extends InputCommand {
    @Option(
            names = "--schema",
            paramLabel = "SCHEMA",
            description = "${COMPLETION-CANDIDATES}. Default: that of the input, or the nearest to it.")
    private @Nullable Draft schema;

    @Option(
            names = "--redact",
            paramLabel = "WHAT",
            description = "none, secrets or strict, as QLOG_REDACT; QLOG_REDACT_KEY applies too. Default: none,"
                    + " and secrets for a packet capture.")
    private @Nullable Redaction redaction;

    private @Nullable Redacting redacting;

    Rewriting(Console console) {
        super(console);
    }

    @Override
    final QlogWriter agentForCapture() {
        QlogWriter agent =
                redaction == Redaction.NONE ? QlogWriter.builder().redaction(Redaction.NONE) : super.agentForCapture();
        return schema == null ? agent : agent.schema(schema.schema());
    }

    /**
     * Segments are decoded straight into the schema that was asked for, which loses nothing that a conversion might.
     */
    final InputFile inWantedSchema(InputFile input, List<String> groups) {
        return input.choosing(groups, schema == null ? null : schema.schema());
    }

    /** The schema that was asked for; otherwise the first trace decides for all. */
    final Draft schemaFor(QlogTrace trace) {
        schema = schema == null ? Dialect.of(trace).nearest() : schema;
        return schema;
    }

    final Conversion convert(QlogTrace trace, Tally tally) {
        if (redacting == null) {
            redacting = new Redacting(
                    Objects.requireNonNullElse(redaction, Redaction.NONE),
                    Environment.ofThisProcess()
                            .value(Setting.REDACT_KEY.variable())
                            .orElse(""));
        }
        tally.atHeader();
        return new Conversion(trace, schemaFor(trace), redacting, tally);
    }

    final Map<String, Object> convert(Conversion conversion, QlogEvent event, Tally tally) {
        tally.at(event);
        console.progress.eventDone();
        return conversion.convert(event);
    }

    /** A file's name is usually its connection's ID. */
    final boolean hidesFileNames() {
        return redaction == Redaction.STRICT;
    }

    final void report(Tally tally) {
        tally.errors().forEach(console::warn);
        tally.notes().forEach(note -> console.say("note: " + note));
    }

    final Extension extensionOf(Path output) {
        try {
            return Extension.of(output.toString());
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
    }
}
