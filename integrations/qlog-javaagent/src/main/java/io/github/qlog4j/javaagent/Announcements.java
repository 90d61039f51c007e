package io.github.qlog4j.javaagent;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Java agent's own lines, on standard error. A logger would start the JDK's logging before the application has
 * chosen its own.
 */
public final class Announcements {
    private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

    private Announcements() {}

    static void sayFailed(Throwable fault) {
        say("Netty runs without logging, since the Java agent failed: " + fault);
    }

    /** Each text is said only once. */
    public static void say(String text) {
        if (SAID.add(text)) {
            String version = Announcements.class.getPackage().getImplementationVersion();
            System.err.println("qlog4j " + version + ": " + text.replaceAll("\\p{Cntrl}", "?"));
        }
    }
}
