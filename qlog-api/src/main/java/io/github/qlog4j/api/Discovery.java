package io.github.qlog4j.api;

import io.github.qlog4j.api.internal.OperatorLog;
import io.github.qlog4j.api.internal.Provider;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Finds the writer, and falls back to the no-op whatever goes wrong. */
final class Discovery {
    private Discovery() {}

    static Qlog start() {
        try {
            Optional<Provider> provider = ServiceLoader.load(Provider.class, Qlog.class.getClassLoader())
                    .findFirst()
                    .or(() -> ServiceLoader.load(Provider.class).findFirst());
            if (provider.isPresent()) {
                return (Qlog) provider.get().fromEnvironment();
            }
            if (destinationIsSet()) {
                warn("A qlog destination is set, but qlog-writer is not on the class or module path");
            }
        } catch (RuntimeException | LinkageError | ServiceConfigurationError | OutOfMemoryError e) {
            warn("The qlog writer could not start: " + e);
        }
        return Qlog.disabled();
    }

    private static boolean destinationIsSet() {
        return Stream.of(
                        System.getenv("QLOGDIR"),
                        System.getenv("QLOGFILE"),
                        System.getProperty("qlog.dir"),
                        System.getProperty("qlog.file"))
                .anyMatch(value -> value != null && !value.isBlank());
    }

    private static void warn(String problem) {
        OperatorLog.log(System.Logger.Level.WARNING, problem + ". Nothing will be logged.", null);
    }
}
