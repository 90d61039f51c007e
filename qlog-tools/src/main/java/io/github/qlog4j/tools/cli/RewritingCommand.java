package io.github.qlog4j.tools.cli;

import io.github.qlog4j.format.privacy.Pseudonyms;
import io.github.qlog4j.format.setting.Environment;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.tools.schema.Conversion;
import io.github.qlog4j.tools.schema.Dialect;
import io.github.qlog4j.tools.schema.Redacting;
import io.github.qlog4j.tools.source.InputFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that writes qlog. */
abstract class RewritingCommand extends InputCommand {
    @Option(
            names = "--schema",
            paramLabel = "SCHEMA",
            description = "0.3, draft-10, draft-13. Default: that of the input, or the nearest to it.")
    private @Nullable Schema schema;

    @Option(
            names = "--redact",
            paramLabel = "WHAT",
            description = "none, secrets or strict, as QLOG_REDACT; QLOG_REDACT_KEY applies too. Default: none,"
                    + " and secrets for a packet capture.")
    private @Nullable Redaction redaction;

    private @Nullable Redacting redacting;

    RewritingCommand(Console console) {
        super(console);
    }

    @Override
    final QlogWriter agentForCapture() {
        QlogWriter agent =
                redaction == Redaction.NONE ? QlogWriter.builder().redaction(Redaction.NONE) : super.agentForCapture();
        return schema == null ? agent : agent.schema(schema);
    }

    /**
     * Segments are decoded straight into the schema that was asked for, which loses nothing that a conversion might.
     */
    final InputFile inWantedSchema(InputFile input, List<String> groups) {
        return input.choosing(groups, schema);
    }

    /** The schema that was asked for; otherwise the first trace decides for all. */
    final Schema schemaFor(QlogTrace trace) {
        schema = schema == null ? Dialect.of(trace).nearest() : schema;
        return schema;
    }

    final Conversion convert(QlogTrace trace, FileFindings tally) {
        if (redacting == null) {
            redacting = new Redacting(
                    Objects.requireNonNullElse(redaction, Redaction.NONE),
                    Environment.ofThisProcess().value(Pseudonyms.KEY_VARIABLE).orElse(""));
        }
        tally.atHeader();
        return new Conversion(trace, schemaFor(trace), redacting, tally);
    }

    final Map<String, Object> convert(Conversion conversion, QlogEvent event, FileFindings tally) {
        tally.at(event);
        console.progress.eventDone();
        return conversion.convert(event);
    }

    /** A file's name is usually its connection's ID. */
    final boolean hidesFileNames() {
        return redaction == Redaction.STRICT;
    }

    final void report(FileFindings tally) {
        tally.errors().forEach(console::warn);
        tally.notes().forEach(note -> console.say("note: " + note));
    }

    final FileExtension extensionOf(Path output) {
        try {
            return FileExtension.of(output.toString());
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
    }
}
