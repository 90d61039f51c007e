package io.github.qlog4j.writer.agent;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Settles the settings that bear on each other, and those that the machine cannot honour. */
final class SettingsReconciler {
    private static final long LEAST_FOR_SEGMENTS = 64 << 10;

    private SettingsReconciler() {}

    static void reconcile(Settings settings, boolean withSinks) {
        if (settings.get(Setting.DIRECTORY).isPresent()
                && settings.get(Setting.FILE).isPresent()) {
            Reporter.warn("QLOGDIR and QLOGFILE are both set; QLOGDIR is used and QLOGFILE is ignored.");
            settings.set(Setting.FILE, Optional.empty());
        }
        settings.get(Setting.FILE).ifPresent(file -> followExtension(settings, file));
        Compression wanted = settings.get(Setting.COMPRESSION);
        Compression usable = NativeCodecs.orGzip(wanted);
        settings.set(Setting.COMPRESSION, usable);
        settings.set(Setting.DIRECTORY, settings.get(Setting.DIRECTORY).map(Path::toAbsolutePath));
        settings.set(
                Setting.FILE, settings.get(Setting.FILE).map(file -> renamed(file, wanted.codec(), usable.codec())));
        if (settings.get(Setting.DIRECTORY).isEmpty()
                && (settings.isSet(Setting.MAX_DIR_SIZE) || settings.isSet(Setting.MAX_AGE))) {
            Reporter.warn("QLOG_MAX_DIR_SIZE and QLOG_MAX_AGE apply only to QLOGDIR, which is not in use.");
        }
        reconcileMode(settings, withSinks);
    }

    private static void reconcileMode(Settings settings, boolean withSinks) {
        if (settings.get(Setting.MODE) != Mode.ON_DEMAND) {
            if (settings.isSet(Setting.SEGMENT_SIZE) || settings.isSet(Setting.SEGMENT_AGE)) {
                Reporter.warn("QLOG_SEGMENT_SIZE and QLOG_SEGMENT_AGE apply only to QLOG_MODE=on-demand,"
                        + " which is not in use.");
            }
        } else if (settings.get(Setting.DIRECTORY).isEmpty()) {
            Reporter.warn("QLOG_MODE=on-demand needs QLOGDIR for its segments."
                    + " Without it every trace is written as JSON, as with QLOG_MODE=all.");
            settings.set(Setting.MODE, Mode.ALL);
        } else {
            warnOfOnDemand(settings, withSinks);
        }
    }

    private static void warnOfOnDemand(Settings settings, boolean withSinks) {
        if (withSinks) {
            Reporter.warn("With QLOG_MODE=on-demand, Kafka and other sinks get only the traces"
                    + " on which Trace.keep() is called. All traces are in the segments in QLOGDIR.");
        }
        if (settings.get(Setting.MAX_DIR_SIZE) < LEAST_FOR_SEGMENTS) {
            Reporter.warn("With QLOG_MODE=on-demand, a QLOG_MAX_DIR_SIZE under 64K keeps next to nothing:"
                    + " each segment takes 10K or more.");
        }
    }

    private static void followExtension(Settings settings, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Codec codec = FileNames.codecOf(name);
        boolean namesCodec = codec != Codec.NONE;
        for (Format format : Format.values()) {
            if (name.endsWith(format.extension() + codec.suffix())) {
                namesCodec = true;
                if (settings.get(Setting.FORMAT) != format) {
                    overrule(settings, Setting.FORMAT, format, file);
                }
            }
        }
        if (namesCodec && settings.get(Setting.COMPRESSION).codec() != codec) {
            overrule(settings, Setting.COMPRESSION, Compression.of(codec), file);
        }
    }

    private static <T> void overrule(Settings settings, Setting<T> setting, T value, Path file) {
        if (settings.isSet(setting)) {
            Reporter.warn(setting.variable() + " is ignored, because the extension of QLOGFILE " + file + " decides.");
        }
        settings.set(setting, value);
    }

    private static Path renamed(Path file, Codec wanted, Codec used) {
        String name = file.toAbsolutePath().toString();
        boolean wrongSuffix = wanted != used && name.toLowerCase(Locale.ROOT).endsWith(wanted.suffix());
        return Path.of(
                wrongSuffix ? name.substring(0, name.length() - wanted.suffix().length()) + used.suffix() : name);
    }
}
