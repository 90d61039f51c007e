package io.github.qlog4j.javaagent.instrument;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The version of the QUIC classes that a loader has. A jar that merges many libraries may not tell it. */
public record NettyVersion(@Nullable String text) {
    static final String OLDEST = "4.2.9";

    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})\\.(\\d{1,4})\\b.*");

    public static NettyVersion of(ClassLoader loader) {
        Properties versions = new Properties();
        try {
            for (URL file : Collections.list(loader.getResources("META-INF/io.netty.versions.properties"))) {
                try (InputStream in = file.openStream()) {
                    versions.load(in);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            // The version stays unknown, and the hooks decide.
        }
        return new NettyVersion(versions.getProperty("netty-codec-classes-quic.version"));
    }

    boolean isTooOld() {
        return text != null
                && NUMBERS.matcher(text).matches()
                && Arrays.compare(numbersOf(text), numbersOf(OLDEST)) < 0;
    }

    @Override
    public String toString() {
        return text == null ? "of an unknown version" : text;
    }

    private static int[] numbersOf(String version) {
        return Arrays.stream(NUMBERS.matcher(version).replaceFirst("$1 $2 $3").split(" ", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
