package io.github.qlog4j.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the standard streams are connected to. Java says so only for input and output together. */
final class StandardStreams {
    private StandardStreams() {}

    static boolean isErrorOnTerminal() {
        String target = target(2);
        return target.isEmpty() ? hasConsole() : target.matches("/dev/(pts/|tty).*");
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Empty where the system has no /proc. */
    static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException e) {
            return "";
        }
    }
}
