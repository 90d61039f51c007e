package io.github.qlog4j.javaagent;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs {@link PlainNetty} twice, each time with a Netty of its own whose loader cannot see the class path. */
final class PluginHost {
    private PluginHost() {}

    /** Takes the plug-in's class path, and then its arguments. */
    public static void main(String[] arguments) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : arguments[0].split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        for (int plugin = 0; plugin < 2; plugin++) {
            ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass(PluginHost.class.getPackageName() + ".PlainNetty")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
        }
    }
}
