package io.github.qlog4j.tools.cli;

import io.github.qlog4j.format.setting.Choices;
import io.github.qlog4j.tools.input.Limits;
import io.github.qlog4j.tools.json.TerminalEscapes;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.tools.output.WholeFile;
import io.github.qlog4j.tools.source.FailureText;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Condition;
import io.github.qlog4j.writer.option.Schema;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code qlog} command. */
@Command(
        name = "qlog",
        description = "Reads, checks, converts and shows qlog files of any stack.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        footerHeading = "%nInput, recognised by its content; - is standard input:%n",
        footer = {
            "  Versions  0.1, draft-00 to draft-02, 0.3, 0.4, file_schema drafts from 09",
            "  Formats   JSON, JSON-SEQ, NDJSON, event_fields arrays, CBOR; UTF-8, -16, -32",
            "  Codecs    gzip, brotli, zstd; also .part files that are still open",
            "  Captures  pcap and pcapng, with --keys or with the secrets in them",
            "  Limits    " + Limits.RECORD_MIB + " MiB a record, " + Limits.NESTING
                    + " levels of nesting, a zstd window of " + Limits.ZSTD_WINDOW_MIB + " MiB",
            "Output: schemas 0.3, draft-10, draft-13 as .qlog or .sqlog, plus .gz, .br, .zst",
            "Exit codes: 0 done, 1 bad input, 2 bad usage"
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(run(System.in, out, System.err, StandardStreams.isErrorOnTerminal(), arguments));
    }

    /** Runs the command on the given streams, and gives its exit code. */
    public static int run(InputStream in, OutputStream out, PrintStream err, boolean terminal, String... arguments) {
        Console console = new Console(in, out, err, terminal);
        CommandLine line = new CommandLine(new Main())
                .addSubcommand(new CatCommand(console))
                .addSubcommand(new StatsCommand(console))
                .addSubcommand(new ValidateCommand(console))
                .addSubcommand(new ConvertCommand(console))
                .addSubcommand(new MergeCommand(console))
                .addSubcommand(new SplitCommand(console))
                .addSubcommand(new ReportCommand(console))
                .addSubcommand(new ServeCommand(console))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((e, words) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
        register(line, Column.class, Column::named);
        register(line, Condition.class, Condition::new);
        register(line, BigDecimal.class, CatCommand::parseTime);
        register(line, Schema.class, Main::schemaNamed);
        register(line, FileExtension.class, FileExtension::of);
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            console.say("out of memory; give the JVM more with JAVA_OPTS=-Xmx2g");
            return Subcommand.BAD_INPUT;
        }
    }

    private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
        line.registerConverter(type, text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        });
    }

    private static Schema schemaNamed(String label) {
        try {
            return Choices.parse(Schema.class, label);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no schema '" + label + "'; the schemas are " + e.getMessage(), e);
        }
    }

    private static int badUsage(CommandLine.ParameterException e) {
        CommandLine line = e.getCommandLine();
        PrintWriter err = line.getErr();
        err.println("qlog: " + TerminalEscapes.shown(String.valueOf(e.getMessage())));
        if (line.getParent() == null && !(e instanceof CommandLine.UnmatchedArgumentException)) {
            line.usage(err);
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Console console, Exception e) {
        Exception cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        console.say(cause instanceof IOException failure ? FailureText.describe(failure) : "internal error: " + cause);
        return cause instanceof WholeFile.ReplacesInput ? CommandLine.ExitCode.USAGE : Subcommand.BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Main.class.getResourceAsStream("version.properties")) {
                build.load(in);
            }
            return new String[] {"qlog " + build.getProperty("version")};
        }
    }
}
